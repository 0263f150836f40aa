import { Command, CommanderError } from "commander";
import { description, version } from "../../../package.json";
import { groupOf, OTHER_COMMANDS, placeInHelp } from "./commandGroups.ts";
import { isBuiltIn, loadAllCommands, loadCommand } from "./commandList.ts";
import type { CommandModule } from "./commandModule.ts";
import { terminalText } from "./terminalText.ts";

const DEFAULT_COMMAND = "open";
/** What the completion scripts call. */
const COMPLETE_COMMAND = "__complete";
const PROGRAM_ARGUMENTS = ["help", "--help", "-h", "--version", "-V"];
const EXAMPLES = `
Examples:
  slipway demo                                   try it on sample data
  slipway --server https://reviews.example.com   open the app on your server
  slipway post -p --target-people ann            post the current branch for review
  slipway land --dest main --push                land it once it is approved
  slipway post --help                            a command's options and examples`;

/** `slipway` and `slipway --server URL` mean `slipway open`. */
function withCommandName(args: string[]): string[] {
  const first = args[0] ?? "-";
  // rbt's spelling.
  if (first === "-v") return ["--version"];
  return first.startsWith("-") && !PROGRAM_ARGUMENTS.includes(first) ? [DEFAULT_COMMAND, ...args] : args;
}

/** Makes usage errors throw instead of exiting, so that output is flushed and a command can report them. */
function throwOnExit(command: Command): Command {
  command.commands.forEach(throwOnExit);
  return command.exitOverride().configureOutput({ outputError: (text, write) => write(terminalText(text)) });
}

function createProgram(modules: CommandModule[]): Command {
  const program = new Command("slipway")
    .description(description)
    .version(version)
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText("after", EXAMPLES);
  const commands = modules.map((module) => module.createCommand());
  for (const command of commands.sort((a, b) => placeInHelp(a.name()) - placeInHelp(b.name())))
    program.addCommand(command.helpGroup(groupOf(command.name())));
  program
    .commandsGroup(OTHER_COMMANDS)
    .helpCommand("help [command]", "show a command's options and examples");
  return throwOnExit(program);
}

function reportFailure(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode;
  console.error(`slipway: ${terminalText(error instanceof Error ? error.message : String(error))}`);
  return 1;
}

async function runBuiltIn(args: string[]): Promise<void> {
  // Load only the chosen command. Printing help, or an error for a mistyped command, needs all commands.
  const chosen = await loadCommand(args[0] ?? "");
  const modules = chosen ? [chosen] : await loadAllCommands();
  try {
    await createProgram(modules).parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return;
    process.exitCode = chosen?.reportFailure?.(error, args.slice(1)) ?? reportFailure(error);
  }
}

async function main(args: string[]): Promise<void> {
  const [first = "", topic] = args;
  if (first === COMPLETE_COMMAND) {
    const { printCompletions } = await import("./completion/complete.ts");
    return printCompletions(createProgram(await loadAllCommands()), args.slice(1));
  }
  const words = first === "help" && topic && !isBuiltIn(topic) ? [topic, "--help"] : args;
  const [name = ""] = words;
  if (name.startsWith("-") || isBuiltIn(name)) return runBuiltIn(args);

  const { resolveCommand } = await import("./alias/resolveCommand.ts");
  const resolved = await resolveCommand(words).catch(reportFailure);
  if (typeof resolved === "number") process.exitCode = resolved;
  else await runBuiltIn(resolved === words ? args : resolved);
}

// A closed pipe, as with `slipway post | head`, must not stop a post or a landing halfway.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

await main(withCommandName(process.argv.slice(2)));
