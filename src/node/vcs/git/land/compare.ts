import { applyPatch, type FileChange } from "./applyPatch.ts";
import type { TempWorktree } from "./tempWorktree.ts";
import { changesBetween } from "./trees.ts";

export interface Difference {
  path: string;
  isModeOnly: boolean;
  isSubmodule: boolean;
}

interface Merge {
  /** The destination before the merge. */
  base: { commit: string; tree: string };
  /** The destination's tree after the merge. */
  merged: string;
  /** The branch that was merged. */
  tip: string;
}

/**
 * Lists the files in which merging a branch gives a different result from applying the reviewed patch. It
 * compares results instead of patches, so a rebase or a rewritten history does not count as a difference.
 */
export async function compareWithReview(
  worktree: TempWorktree,
  reviewed: FileChange[],
  { base, merged, tip }: Merge,
): Promise<Difference[]> {
  async function differences(before: string, after: string): Promise<Difference[]> {
    const { tree, conflicts, inexact, missing } = await applyPatch(worktree.scratch, before, reviewed);
    const unproven = new Set([...conflicts, ...inexact, ...missing]);
    const changes = (await changesBetween(worktree.git, tree, after)).filter(
      ({ path }) => !unproven.has(path),
    );
    return [
      ...changes.map(({ path, oldBlob, newBlob, isSubmodule }) => ({
        path,
        isSubmodule,
        isModeOnly: oldBlob === newBlob,
      })),
      ...[...unproven].map((path) => ({ path, isSubmodule: false, isModeOnly: false })),
    ];
  }

  const onDestination = await differences(base.tree, merged);
  if (onDestination.length === 0) return [];
  // A merge follows files that the destination renamed, but a patch cannot. So also compare at the branch's
  // merge base.
  const fork = await worktree.git.text(["merge-base", base.commit, tip]);
  const onFork = fork === base.commit ? onDestination : await differences(fork, tip);
  return onFork.length < onDestination.length ? onFork : onDestination;
}
