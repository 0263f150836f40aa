import { type Command, Option } from "commander";
import { agreeTo, needsAgreement } from "../alias/agreement.ts";
import { type Alias, aliasesIn, findAlias } from "../alias/aliases.ts";
import { showExpansion } from "../alias/expand.ts";
import { findProgram } from "../alias/programs.ts";
import { isBuiltIn } from "../commandList.ts";
import { addOutputOptions, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { styled } from "../shared/styledText.ts";
import { terminalJson } from "../terminalText.ts";

export { reportFailure } from "../shared/runCommand.ts";

interface AliasOptions extends SharedOptions {
  list?: boolean;
  dryRun?: string;
  allow?: string;
}

/** Why typing the alias's name would not simply run it. */
async function obstacleTo(alias: Alias, all: Alias[]): Promise<string | undefined> {
  if (isBuiltIn(alias.name)) return "Not used: a command has this name.";
  const winner = findProgram(alias.name) ?? all.find(({ name }) => name === alias.name)?.file;
  if (winner !== alias.file) return `Not used: ${winner} comes first.`;
  return needsAgreement(alias).then(
    (isNeeded) => (isNeeded ? "Asks before it first runs." : undefined),
    (error: Error) => error.message,
  );
}

async function list({ settings, terminal, json }: CommandContext<AliasOptions>): Promise<void> {
  const all = aliasesIn(settings);
  const listed = await Promise.all(
    all.map(async (alias) => {
      const note = await obstacleTo(alias, all);
      return { name: alias.name, command: alias.text, file: alias.file, note };
    }),
  );
  json.aliases = listed;
  if (listed.length === 0) terminal.note("No .reviewboardrc here has ALIASES.");
  for (const [index, { name, command, file, note }] of listed.entries()) {
    if (file !== listed[index - 1]?.file) terminal.line(styled("strong", `[${file}]`));
    terminal.line(`    ${name} = ${command}`);
    if (note) terminal.line("        ", styled("warning", note));
  }
}

async function alias(context: CommandContext<AliasOptions>, args: string[]): Promise<void> {
  const { options, settings, terminal, json } = context;
  if ([options.list, options.dryRun, options.allow].filter(Boolean).length !== 1)
    throw new Error("Pass one of --list, --dry-run and --allow.");
  if (options.list) return list(context);

  const name = options.dryRun ?? options.allow ?? "";
  const found = findAlias(settings, name);
  if (!found) throw new Error(`There is no alias "${name}".`);
  if (options.allow) {
    if (!found.isTrusted) await agreeTo(found);
    return terminal.say(`"${name}" may run from now on, for as long as it is ${terminalJson(found.text)}.`);
  }
  const command = showExpansion(found.text, args);
  json.command = command;
  terminal.say(command);
}

export function createCommand(): Command {
  const command = new RbtCommand("alias").addOptions("Aliases", [
    new Option("--list", "list the aliases, file by file"),
    new Option("--dry-run <alias>", "print what an alias would run"),
    new Option("--allow <alias>", "let a cloned repository's alias run without asking"),
  ]);
  return addOutputOptions(command)
    .description("list the ALIASES of .reviewboardrc, or show what one would run")
    .argument("[arguments...]", "with --dry-run, the arguments to give the alias")
    .passThroughOptions()
    .allowUnknownOption()
    .addExamples({
      "alias --list": "list them",
      "alias --dry-run ship 42": "print what `slipway ship 42` would run",
    })
    .action(commandAction(alias));
}
