import { existsSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../../../domain/diff/encoding.ts";
import { listFiles } from "../../../../workflows/land/errors.ts";
import type { Git } from "../git.ts";
import type { Repository } from "./repository.ts";
import { pathsBetween } from "./trees.ts";

/** The files in `.git` that show an unfinished operation, and what to call it in a message. */
const UNFINISHED = {
  MERGE_HEAD: "merge",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
  "rebase-merge": "rebase",
  "rebase-apply": "rebase",
};

/**
 * Throws unless the work tree can be switched to `commit`. As with `git checkout` and `git merge`, staged changes
 * and edits to files that must be rewritten are in the way. Returns the other edited files, which stay as they are.
 */
export async function checkUncommitted(repository: Repository, commit: string): Promise<string[]> {
  requireNothingUnfinished(repository);
  const { staged, edited } = await listUncommitted(repository.git);
  const rewritten = new Set(edited.length > 0 ? await pathsBetween(repository.git, "HEAD", commit) : []);
  requireNoneInTheWay([...staged, ...edited.filter((path) => rewritten.has(path))]);
  return edited;
}

export function requireNothingUnfinished({ gitDir }: Repository): void {
  const unfinished = Object.entries(UNFINISHED).find(([file]) => existsSync(join(gitDir, file)))?.[1];
  if (unfinished) throw new Error(`A ${unfinished} is under way. Finish or abort it first.`);
}

/** The files whose staged version differs from HEAD, and those that differ from their staged version. */
export async function listUncommitted(git: Git): Promise<{ staged: string[]; edited: string[] }> {
  const entries = (await workTreeStatus(git, "no")).matchAll(
    /(?:^|\0)(?:1 (..) (.)(?:\S* ){6}|u (?:\S+ ){9})([^\0]+)/g,
  );
  const staged: string[] = [];
  const edited: string[] = [];
  for (const [, state = "", kind, name = ""] of entries) {
    const path = decode(Buffer.from(name, "latin1"));
    if (!/^\.[^A]/.test(state)) staged.push(path);
    // A checkout leaves a submodule's own files alone, so one at another commit is never in the way.
    if (kind !== "S" && !state.endsWith(".")) edited.push(path);
  }
  return { staged, edited };
}

export function requireNoneInTheWay(paths: string[]): void {
  if (paths.length === 0) return;
  throw new Error(
    `Working directory is not clean. Commit or stash your changes to these files first:\n${listFiles([...new Set(paths)])}`,
  );
}

/** Returns `git status` with one character for each byte, since a file's name may be in any encoding. */
export async function workTreeStatus(git: Git, untracked: "no" | "all"): Promise<string> {
  const options = ["-z", "--no-renames", `--untracked-files=${untracked}`, "--ignore-submodules=dirty"];
  const { stdout } = await git.run(["--no-optional-locks", "status", "--porcelain=v2", ...options]);
  return stdout.toString("latin1");
}
