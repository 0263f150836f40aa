// Works out what a job's patches make of a tree, without touching the user's files or branches.

import { nameFiles } from "../../../../workflows/land/errors.ts";
import { editGitPatch } from "../../../../workflows/patch/editPatch.ts";
import { requireSameAsDiff } from "../../../../workflows/patch/errors.ts";
import type { PatchJob } from "../../../../workflows/patch/patcher.ts";
import type { Git } from "../git.ts";
import type { FileChange } from "../land/applyPatch.ts";
import { pathsBetween } from "../land/trees.ts";
import type { Committer, Head } from "./committer.ts";
import { type PatchedTree, withScratchIndex } from "./scratchIndex.ts";

export interface BuiltTrees {
  /** The tree after each step that applied in full. */
  trees: string[];
  /** The last tree. After a conflict it also has those of that step's files that did apply. */
  tree: string;
  conflict?: { step: number; files: FileChange[] };
}

/** Applies the steps one after another. Throws if they should add up to the whole diff, and do not. */
export async function buildTrees(
  git: Git,
  start: string,
  job: PatchJob,
  signal?: AbortSignal,
): Promise<BuiltTrees> {
  const { requestId, steps, whole } = job;
  const patches = steps.map(({ patch }) => editGitPatch(patch, job));
  const wholePatch = whole && editGitPatch(whole, job);
  const building = withScratchIndex(
    git,
    { isSeries: steps.length > 1, signal },
    async (patchTree): Promise<BuiltTrees> => {
      const trees: string[] = [];
      for (const [step, patch] of patches.entries()) {
        const { tree, conflicts } = await patchTree(trees.at(-1) ?? start, patch, requestId);
        if (conflicts.length > 0) return { trees, tree, conflict: { step, files: conflicts } };
        trees.push(tree);
      }
      return { trees, tree: trees.at(-1) ?? start };
    },
  );
  const expecting: Promise<PatchedTree> | undefined =
    wholePatch &&
    withScratchIndex(git, { isSeries: false, signal }, (patchTree) =>
      patchTree(start, wholePatch, requestId),
    );
  // Both have a temporary folder to remove, so neither is left running.
  await Promise.allSettled([building, expecting]);
  const [built, expected] = await Promise.all([building, expecting]);
  if (expected && !built.conflict)
    requireSameAsDiff(await pathsBetween(git, expected.tree, built.tree), requestId);
  return built;
}

export interface CommittedTrees extends BuiltTrees {
  commits: string[];
  warnings: string[];
}

/** Commits each step that applied. If a hook changes the files, the later steps are applied again on top of that. */
export async function commitTrees(
  git: Git,
  committer: Committer,
  start: Head,
  job: PatchJob,
  built: BuiltTrees,
): Promise<CommittedTrees> {
  const commits: string[] = [];
  for (const [index, tree] of built.trees.entries()) {
    const head = await committer.commit(
      commits.at(-1) ?? start.commit,
      tree,
      job.steps[index]?.commit ?? { message: "" },
    );
    commits.push(head.commit);
    if (head.tree === tree) continue;

    const warning = `A commit hook changed ${nameFiles(await pathsBetween(git, tree, head.tree))}.`;
    const later = { ...job, steps: job.steps.slice(commits.length), whole: undefined };
    const rest = await commitTrees(git, committer, head, later, await buildTrees(git, head.tree, later));
    return {
      ...rest,
      commits: [...commits, ...rest.commits],
      conflict: rest.conflict && { ...rest.conflict, step: commits.length + rest.conflict.step },
      warnings: [warning, ...rest.warnings],
    };
  }
  return { ...built, commits, warnings: [] };
}
