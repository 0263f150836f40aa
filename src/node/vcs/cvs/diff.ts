import { basename, dirname, join, posix } from "node:path";
import { excludeMatcher, patternForPath } from "../../../domain/patch/exclude.ts";
import type { DiffOptions, Patch } from "../../../workflows/workTree.ts";
import {
  cutBefore,
  hunksIn,
  indexHeader,
  nameFromBytes,
  nameToBytes,
  patchOf,
  sidesHeader,
} from "../parts.ts";
import { ProgramError, type RunResult } from "../run.ts";
import { checkedOutRevision, moduleOf } from "./checkout.ts";

export type Cvs = (args: string[]) => Promise<RunResult>;

interface Change {
  /** Relative to the current folder. */
  localPath: string;
  /** Relative to the repository's root. */
  path: string;
  text: string;
}

const NO_FILE = "/dev/null\t1 Jan 1970 00:00:00 -0000";

/** Compares two tags, or else the files in `folder` with what was checked out. */
export async function diffFolder(
  cvs: Cvs,
  folder: string,
  tags: [string, string] | undefined,
  { include = [], exclude = [] }: DiffOptions,
): Promise<Patch> {
  // -kk keeps keywords such as $Id$ unexpanded. Otherwise they would differ in every file.
  const selection = tags ? ["-kk", ...tags.map((tag) => `-r${tag}`)] : [];
  const result = await cvs(["diff", "-uN", ...selection, "--", ...include]);
  // CVS exits with 1 both for a difference and for a failure.
  const hasFailed = result.stderr.includes(" aborted]") || (result.code !== 0 && result.stdout.length === 0);
  if (hasFailed) throw new ProgramError("cvs", result);

  const changes: Change[] = [];
  for (const text of cutBefore(/Index: /, result.stdout)) {
    const localPath = nameFromBytes(text.slice("Index: ".length, text.search(/\r?\n/)));
    if (localPath.includes("\uFFFD"))
      throw new Error(`The name of ${localPath} is not UTF-8. Rename the file.`);
    changes.push({
      localPath,
      text,
      path: posix.join(await moduleOf(dirname(join(folder, localPath))), basename(localPath)),
    });
  }

  // Patterns are relative to the current folder. The /post page excludes a file by its full path in the diff,
  // so accept that too.
  const exactPatterns = new Set(changes.map(({ path }) => patternForPath(path)));
  const isExcluded = excludeMatcher(
    exclude.filter((pattern) => !exactPatterns.has(pattern)),
    "",
  );
  const kept = changes.filter(
    ({ localPath, path }) => !isExcluded(localPath) && !exclude.includes(patternForPath(path)),
  );

  let summary: Promise<RunResult> | undefined;
  /** The revision of the old side. The diff lacks it for an empty or binary file, so then it is looked up. */
  async function oldRevision({ localPath, path, text }: Change): Promise<string | undefined> {
    if (hunksIn(text)) return /\n--- (?!\/dev\/null\t)[^\n]*\t([\d.]+)\r?\n/.exec(text)?.[1];
    if (!tags) return checkedOutRevision(dirname(join(folder, localPath)), basename(localPath));
    summary ??= cvs(["rdiff", "-s", ...tags.map((tag) => `-r${tag}`), "--", await moduleOf(folder)]);
    const lines = (await summary).stdout.toString().split("\n");
    const line = lines.find((it) =>
      [" changed ", " is removed"].some((verb) => it.startsWith(`File ${path}${verb}`)),
    );
    return /revision ([\d.]+)(?: to [\d.]+)?\s*$/.exec(line ?? "")?.[1];
  }

  const parts = [];
  for (const change of kept)
    parts.push({ path: change.path, text: withServerHeaders(change, await oldRevision(change)) });
  return patchOf(parts, result.stderr.split("\n").filter(Boolean));
}

/**
 * Rewrites a file's headers to include its path in the repository. The server needs that for every file, and
 * CVS prints it only for modified ones.
 */
function withServerHeaders({ path, text }: Change, revision: string | undefined): string {
  const header = indexHeader(path) + nameToBytes(`RCS file: ${path},v\ndiff -u ${path}\n`);
  const hunks = hunksIn(text);
  const preamble = text.slice(0, text.length - hunks.length);
  const isRemoved = revision !== undefined && preamble.includes("\ndiff -N ");

  if (preamble.includes("\nBinary files ")) {
    // The server reads the revision from "path:1.2" only if a blank line separates this from the header.
    const sides = `${revision ? `${path}:${revision}` : "/dev/null"} and ${isRemoved ? "/dev/null" : path}`;
    return `${header}\n${nameToBytes(`Binary files ${sides} differ\n`)}`;
  }
  const sideLabel = (mark: string): string | undefined =>
    new RegExp(`\\n${mark} [^\\t\\n]+\\t(.*)`).exec(preamble)?.[1];
  const oldSide = revision ? `${path}\t${sideLabel("---") ?? revision}` : NO_FILE;
  const newSide = isRemoved ? NO_FILE : `${path}\t${sideLabel("\\+{3}") ?? "new"}`;
  return header + sidesHeader(oldSide, newSide) + hunks;
}
