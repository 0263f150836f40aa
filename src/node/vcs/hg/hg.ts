import { ProgramError, type RunOptions, type RunResult, run } from "../run.ts";
import { CommandServer } from "./commandServer.ts";

/** The parent of a first commit. */
export const NULL_NODE = "0".repeat(40);

type HgOptions = Pick<RunOptions, "input" | "okCodes" | "detached">;

/** Runs Mercurial in one folder. */
export interface Hg {
  run(args: string[], options?: HgOptions): Promise<RunResult>;
  text(args: string[], options?: HgOptions): Promise<string>;
  /** One object for each commit in a revision set, from template expressions by name. */
  log<T>(revset: string, fields: Record<keyof T, string>): Promise<T[]>;
  /** The IDs of the commits in a revision set. */
  nodes(revset: string): Promise<string[]>;
  /** Lets go of the folder now, not when idle. */
  close(): Promise<void>;
}

/** Plain mode turns off aliases, defaults, colour and translations. */
const NEUTRAL_ENV: NodeJS.ProcessEnv = { HGPLAIN: "1", HGPLAINEXCEPT: "revsetalias", HGENCODING: "utf-8" };

/** These start before there is a repository, or run another repository's hooks, which may print anywhere. */
const OWN_PROCESS = ["clone", "pull", "push"];

/** `always` is added to every command. */
export function hgIn(
  cwd: string,
  debug?: (line: string) => void,
  always: { args?: string[]; signal?: AbortSignal } = {},
): Hg {
  const { signal } = always;
  const server = new CommandServer(cwd, NEUTRAL_ENV, signal);
  const hg: Hg = {
    async run(command, options = {}) {
      const args = ["--noninteractive", ...(always.args ?? []), ...command];
      if (options.detached || OWN_PROCESS.includes(command[0] ?? "")) {
        return run("hg", args, { cwd, debug, signal, env: NEUTRAL_ENV, ...options });
      }
      debug?.(`Running hg ${args.join(" ")}`);
      const { input, okCodes = [0] } = options;
      const result = await server.run(args, input);
      if (okCodes === "any" || okCodes.includes(result.code)) return result;
      throw new ProgramError("hg", result);
    },
    close: () => server.close(),
    text: async (args, options) => (await hg.run(args, options)).stdout.toString().replace(/\n$/, ""),
    async log(revset, fields) {
      const members = Object.entries(fields).map(([name, expression]) => `${name}=${expression}`);
      const template = `--template={dict(${members.join(", ")})|json}\\n`;
      const lines = (await hg.text(["log", "--quiet", "--hidden", `--rev=${revset}`, template])).split("\n");
      // Asking a remote may print its banner among our lines.
      return lines.filter((line) => line.startsWith('{"')).map((line) => JSON.parse(line));
    },
    nodes: async (revset) =>
      (await hg.log<{ node: string }>(revset, { node: "node" })).map(({ node }) => node),
  };
  return hg;
}

/** Text as a string in a revision set. */
export function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, "\\$&")}'`;
}

/** Refuses anything but a full commit ID, which is then safe inside a revision set. */
export function checkedNode(node: string): string {
  if (!/^[0-9a-f]{40}$/.test(node)) throw new Error(`${JSON.stringify(node)} is not a full commit ID.`);
  return node;
}

/** The settings in some sections, by full name. */
export async function readSettings(hg: Hg, sections: string[]): Promise<Map<string, string>> {
  const output = await hg.text(["config", "--template=json", ...sections], { okCodes: [0, 1] });
  const settings: { name: string; value: string }[] = JSON.parse(output);
  return new Map(settings.map(({ name, value }) => [name, value]));
}
