import { sep } from "node:path";
import type { DriverOptions } from "../driver.ts";
import { NEUTRAL_LOCALE } from "../locale.ts";
import { ProgramError, run } from "../run.ts";
import { type Element, parseXml } from "./xml.ts";

/** Runs Subversion in one folder. */
export interface Svn {
  run(args: string[]): Promise<Buffer>;
  xml(args: string[]): Promise<Element>;
}

/** What `svn info` reports about a file or folder. Paths in the repository start with a slash. */
export interface Entry {
  localPath: string;
  path: string;
  revision?: string;
  repositoryRoot: string;
  uuid: string;
  /** Set on the top file or folder of a copy that is not committed yet. */
  copiedFrom?: { path: string; revision: string };
}

const AUTHENTICATION_FAILED = /\bE(?:215004|170001)\b/;
/** Keeps a command line well under Windows' 32,000 characters. */
const TARGETS_PER_CALL = 100;

export function svnIn(cwd: string, { svn: account = {}, debug }: DriverOptions): Svn {
  const { username, password } = account;
  const common = [
    "--non-interactive",
    ...(username ? [`--username=${username}`] : []),
    // Send the password on standard input, since every user of the machine can read a command line.
    ...(password ? ["--password-from-stdin"] : []),
  ];
  const svn: Svn = {
    async run(args) {
      try {
        const input = password && `${password}\n`;
        return (await run("svn", [...common, ...args], { cwd, env: NEUTRAL_LOCALE, input, debug })).stdout;
      } catch (error) {
        if (!(error instanceof ProgramError) || !AUTHENTICATION_FAILED.test(error.message)) throw error;
        throw new Error(
          "Subversion did not accept the username or password. Give --svn-username, with --svn-prompt-password or --svn-password.",
        );
      }
    },
    xml: async (args) => parseXml((await svn.run(["--xml", ...args])).toString()),
  };
  return svn;
}

/**
 * Turns a path or URL into an argument for `svn`. Adding "@" stops Subversion from reading an "@" inside the
 * name as the start of a revision.
 */
export function target(path: string, revision = ""): string {
  return path === "." && revision === "" ? path : `${path}@${revision}`;
}

export function urlOf(repositoryRoot: string, path: string): string {
  return repositoryRoot + path.split("/").map(encodeURIComponent).join("/").replace(/\/$/, "");
}

export function withSlashes(localPath: string): string {
  return localPath.replaceAll(sep, "/");
}

/** Calls `use` with as many of the targets at a time as fit on a command line. */
export async function inBatches<Result>(
  targets: string[],
  use: (some: string[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < targets.length; start += TARGETS_PER_CALL)
    results.push(...(await use(targets.slice(start, start + TARGETS_PER_CALL))));
  return results;
}

export function entriesOf(svn: Svn, targets: string[], options: string[] = []): Promise<Entry[]> {
  return inBatches(targets, async (some) =>
    (await svn.xml(["info", ...options, "--", ...some])).all("entry").map(readEntry),
  );
}

export async function entryOf(svn: Svn, path: string, options: string[] = []): Promise<Entry> {
  const [entry] = await entriesOf(svn, [path], options);
  if (!entry) throw new Error(`Subversion has no information about ${path}.`);
  return entry;
}

function readEntry(entry: Element): Entry {
  const text = (name: string): string => entry.all(name)[0]?.text ?? "";
  const repositoryRoot = text("root");
  const pathOf = (url: string): string => decodeURIComponent(url.slice(repositoryRoot.length)) || "/";
  const source = text("copy-from-url");
  return {
    localPath: withSlashes(entry.attribute("path") ?? ""),
    path: pathOf(text("url")),
    revision: /^\d+$/.exec(entry.attribute("revision") ?? "")?.[0],
    repositoryRoot,
    uuid: text("uuid"),
    copiedFrom: source ? { path: pathOf(source), revision: text("copy-from-rev") } : undefined,
  };
}
