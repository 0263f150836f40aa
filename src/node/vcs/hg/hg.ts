import { ProgramError, type RunOptions, type RunResult, run } from "../run.ts";
import { CommandServer } from "./commandServer.ts";

/** The parent of a first commit. */
export const NULL_NODE = "0".repeat(40);

type HgOptions = Pick<RunOptions, "input" | "okCodes" | "detached" | "env">;

interface LogOptions {
  /** Includes hidden commits: those that were amended or pruned. */
  hidden?: boolean;
}

/** Runs Mercurial in one folder. */
export interface Hg {
  run(args: string[], options?: HgOptions): Promise<RunResult>;
  text(args: string[], options?: HgOptions): Promise<string>;
  /**
   * Returns one object for each commit in a revset. `fields` gives the template expression for each property.
   */
  log<T>(revset: string, fields: Record<keyof T, string>, options?: LogOptions): Promise<T[]>;
  /** Returns the IDs of the commits in a revset. Mercurial calls such an ID a node. */
  nodes(revset: string, options?: LogOptions): Promise<string[]>;
  /** Returns an `Hg` that adds `args` to every command. Both use the same process. */
  with(args: string[], signal?: AbortSignal): Hg;
  /** Ends the process now, without waiting until it is idle. */
  close(): Promise<void>;
}

/** Plain mode turns off aliases, defaults, colour and translations. */
const NEUTRAL_ENV: NodeJS.ProcessEnv = { HGPLAIN: "1", HGPLAINEXCEPT: "revsetalias", HGENCODING: "utf-8" };

/**
 * These commands can run the other repository's hooks, whose output would break the command server's
 * protocol.
 */
const NEEDS_OWN_PROCESS = ["pull", "push"];

export function hgIn(cwd: string, debug?: (line: string) => void): Hg {
  const server = new CommandServer(cwd, NEUTRAL_ENV);

  function create(commonArgs: string[], signal?: AbortSignal): Hg {
    const hg: Hg = {
      async run(command, options = {}) {
        const args = [...commonArgs, ...command];
        if (options.detached || options.env || NEEDS_OWN_PROCESS.includes(command[0] ?? "")) {
          return run("hg", args, { cwd, debug, signal, ...options, env: { ...NEUTRAL_ENV, ...options.env } });
        }
        debug?.(`Running hg ${args.map(withoutPassword).join(" ")}`);
        const { input, okCodes = [0] } = options;
        const result = await server.run(args, input, signal);
        if (okCodes === "any" || okCodes.includes(result.code)) return result;
        throw new ProgramError("hg", result);
      },
      with: (args, newSignal) => create([...commonArgs, ...args], newSignal ?? signal),
      close: () => server.close(),
      text: async (args, options) => (await hg.run(args, options)).stdout.toString().replace(/\n$/, ""),
      async log(revset, fields, { hidden } = {}) {
        const members = Object.entries(fields).map(([name, expression]) => `${name}=${expression}`);
        const template = `--template={dict(${members.join(", ")})|json}\\n`;
        const args = ["log", "--quiet", ...(hidden ? ["--hidden"] : []), `--rev=${revset}`, template];
        // A revset such as outgoing() contacts a remote, which may print a banner. Keep only our JSON lines.
        const lines = (await hg.text(args)).split("\n").filter((line) => line.startsWith('{"'));
        return lines.map((line) => JSON.parse(line));
      },
      nodes: async (revset, options) =>
        (await hg.log<{ node: string }>(revset, { node: "node" }, options)).map(({ node }) => node),
    };
    return hg;
  }
  return create(["--noninteractive"]);
}

function withoutPassword(text: string): string {
  return text.replace(/(:\/\/[^/:]*):[^/]*@/g, "$1:***@");
}

/** Command-line options for settings that are written as `section.name=value`. */
export function configArgs(settings: string[]): string[] {
  return settings.map((setting) => `--config=${setting}`);
}

/** Quotes text for use as a string in a revset. */
export function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

/** Throws unless `node` is a full commit ID, which is safe to put in a revset. */
export function checkedNode(node: string): string {
  if (!/^[0-9a-f]{40}$/.test(node)) throw new Error(`${JSON.stringify(node)} is not a full commit ID.`);
  return node;
}

export interface Setting {
  /** With its section, as in `ui.merge`. */
  name: string;
  value: string;
  /** Where it was set: a file and a line number, or the name of an extension. */
  source: string;
}

/** The settings in some sections, in the order in which Mercurial read them. */
export async function readSettings(hg: Hg, sections: string[]): Promise<Setting[]> {
  return JSON.parse(await hg.text(["config", "--template=json", ...sections], { okCodes: [0, 1] }));
}
