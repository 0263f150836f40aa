import { type Command, CommanderError } from "commander";
import { explainError } from "../../../workflows/explainError.ts";
import type { WorkTree } from "../../../workflows/workTree.ts";
import type { Settings } from "../../config/settings.ts";

import { noWorkTree, openWorkTree } from "../../vcs/detect.ts";
import { serverBehind } from "./appLinks.ts";

import { connect, type IfSignedOut, type SignedIn } from "./connect.ts";
import type { SharedOptions } from "./options.ts";
import { type NamedServer, namedServer, projectSettings } from "./project.ts";
import { IgnoredOption, SettingOption } from "./rbtCommand.ts";
import { rbtoolsOptions } from "./rbtoolsOptions.ts";
import { serverAccess } from "./serverAccess.ts";
import { Terminal } from "./terminal.ts";

/** The same exit codes as rbt's: 1 for a failure, and 2 for an invalid command line. */
const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

export interface CommandContext<Options> {
  /** The flags, with the settings as their defaults. */
  options: Options;
  settings: Settings;
  terminal: Terminal;
  /** What `--json` prints beside `status`, whether the command succeeds or fails. Fill it as you go. */
  json: Record<string, unknown>;
  /** Throws outside a work tree. */
  openWorkTree(): Promise<WorkTree>;
  /** Finds the server, in the work tree's own settings if need be, and signs in. */
  connect(workTree?: WorkTree, typedAddress?: string, ifSignedOut?: IfSignedOut): Promise<SignedIn>;
}

/** Runs the action of a command that has the shared options, and reports how it ended. */
export async function runCommand<Options extends SharedOptions>(
  command: Command,
  action: (context: CommandContext<Options>) => Promise<void>,
): Promise<void> {
  const terminal = new Terminal();
  const json: Record<string, unknown> = {};
  const cwd = process.cwd();
  // Copy the flags now, before the settings are merged into the command's options.
  const typed = { ...command.opts<SharedOptions>() };
  terminal.isJson = typed.json === true;
  try {
    const settings = await projectSettings(cwd, typed.repositoryType);
    terminal.isJson ||= settings.boolean("JSON_OUTPUT", "--json") === true;
    settings.warnings.forEach(terminal.warn);
    for (const option of command.options)
      if (option instanceof SettingOption) option.applyTo(command, settings);

    const options = command.opts() as Options;
    const { password, apiToken, proxyAuthorization, svnPassword, p4Passwd, tfsLogin } = options;
    terminal.isDebug = options.debug === true;
    terminal.colorMode = options.color ?? "auto";
    noteIgnoredOptions(command, terminal);
    terminal.secrets = [password, apiToken, proxyAuthorization, svnPassword, p4Passwd, tfsLogin].flatMap(
      (secret) => secret || [],
    );
    await action({
      options,
      settings,
      terminal,
      json,
      openWorkTree: () => requireWorkTree(cwd, options, settings, terminal),
      async connect(workTree, typedAddress, ifSignedOut) {
        const openTree = async (): Promise<WorkTree | undefined> =>
          workTree ?? openWorkTree({ cwd, repositoryType: options.repositoryType }).catch(() => undefined);
        const usualServer = async (): Promise<NamedServer | undefined> =>
          typed.server ? { address: typed.server } : namedServer(settings, openTree);
        const server = await (typedAddress
          ? serverBehind(typedAddress, settings, usualServer)
          : usualServer());
        if (!server)
          throw new Error("No server is named. Pass --server, or set REVIEWBOARD_URL in .reviewboardrc.");
        const access = await serverAccess(server, { options, typed, settings }, terminal);
        return connect(access, terminal, ifSignedOut);
      },
    });
    terminal.finish(json);
  } catch (error) {
    if (error instanceof Error) for (const line of error.stack?.split("\n") ?? []) terminal.debug(line);
    terminal.finish(json, explainError(error));
    process.exitCode = EXIT_FAILURE;
  }
}

/** Makes a handler for `Command.action`. The action gets the context, and then the command's arguments. */
export function commandAction<Options extends SharedOptions, Args extends unknown[]>(
  action: (context: CommandContext<Options>, ...args: Args) => Promise<void>,
): (this: Command) => Promise<void> {
  return function () {
    return runCommand<Options>(this, (context) => action(context, ...(this.processedArgs as Args)));
  };
}

function noteIgnoredOptions(command: Command, terminal: Terminal): void {
  const flags = command.options
    .filter((option) => option instanceof IgnoredOption)
    .filter((option) => command.getOptionValueSource(option.attributeName()) === "cli")
    .map(({ long }) => long);
  if (flags.length > 0) terminal.note(`Accepted as in rbt, but without effect here: ${flags.join(", ")}.`);
}

/** A command module's `reportFailure`. Gives a usage error rbt's exit code, and prints it as JSON with `--json`. */
export function reportFailure(error: unknown, args: string[]): number | undefined {
  if (!(error instanceof CommanderError)) return undefined;
  const terminal = new Terminal();
  terminal.isJson = args.includes("--json");
  if (terminal.isJson) terminal.finish({}, error.message.replace(/^error: /, ""));
  return EXIT_USAGE;
}

async function requireWorkTree(
  cwd: string,
  options: SharedOptions,
  settings: Settings,
  terminal: Terminal,
): Promise<WorkTree> {
  const password = options.svnPromptPassword
    ? await terminal.ask("Subversion password: ", { isSecret: true })
    : options.svnPassword;
  if (password) terminal.secrets.push(password);
  const workTree = await openWorkTree({
    cwd,
    repositoryType: options.repositoryType,
    repositoryUrl: options.repositoryUrl,
    svn: { username: options.svnUsername, password, showCopiesAsAdds: options.svnShowCopiesAsAdds },
    rbtools: rbtoolsOptions(settings, options),
    debug: terminal.debug,
  });
  if (!workTree) throw noWorkTree(cwd);
  return workTree;
}
