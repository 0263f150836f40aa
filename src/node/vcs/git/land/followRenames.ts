import { join } from "node:path";
import { applyPatch, type FileChange, textOf } from "./applyPatch.ts";
import type { TempWorktree } from "./tempWorktree.ts";

/** The commits below are thrown away, so they need neither the user's name nor a signature. */
const DUMMY_IDENTITY = Object.fromEntries(
  ["AUTHOR_NAME", "AUTHOR_EMAIL", "COMMITTER_NAME", "COMMITTER_EMAIL"].map((name) => [`GIT_${name}`, "-"]),
);

/**
 * Applies a patch to the files that it was made from and merges the result into `base`, as `git am --3way` does.
 * That finds a file which the destination has renamed. Undefined after a conflict, or with a Git before 2.38.
 */
export async function applyAcrossRenames(
  { scratch, gitDir }: Pick<TempWorktree, "scratch" | "gitDir">,
  base: string,
  files: FileChange[],
): Promise<string | undefined> {
  const index = join(gitDir, "originals");
  await scratch.run(["read-tree", base]);
  const input = textOf(files);
  if ((await scratch.tryText(["apply", `--build-fake-ancestor=${index}`], { input })) === undefined) return;
  const originals = await scratch.text(["write-tree"], { env: { GIT_INDEX_FILE: index } });
  const { tree: patched, conflicts, inexact } = await applyPatch(scratch, originals, files);
  if (conflicts.length + inexact.length > 0) return;

  const commit = (...args: string[]): Promise<string> =>
    scratch.text(["commit-tree", "--no-gpg-sign", "-m", "-", ...args], { env: DUMMY_IDENTITY });
  const fork = await commit(originals);
  const sides = await Promise.all([base, patched].map((tree) => commit("-p", fork, tree)));
  // The fake merge base has only the patch's files, so Git could wrongly conclude that a whole folder was
  // renamed.
  return scratch.tryText(["-c", "merge.directoryRenames=false", "merge-tree", "--write-tree", ...sides]);
}
