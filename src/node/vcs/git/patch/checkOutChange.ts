import { devNull } from "node:os";
import { parsePatch } from "../../../../domain/diff/parsePatch.ts";
import { nameFiles } from "../../../../workflows/land/errors.ts";
import { leftOutDependencyWarning } from "../../../../workflows/patch/checkout.ts";
import { editGitPatch } from "../../../../workflows/patch/editPatch.ts";
import { branchTakenError, doesNotFitError, requireSameAsDiff } from "../../../../workflows/patch/errors.ts";
import type { CheckoutJob, CheckoutResult, PatchJob } from "../../../../workflows/patch/patcher.ts";
import { notAnOption } from "../../run.ts";
import type { Git } from "../git.ts";
import { isBlobName } from "../land/blobs.ts";
import { readBranch } from "../land/destination.ts";
import { checkOut } from "../land/move.ts";
import type { Repository } from "../land/repository.ts";
import { withDefaults } from "../land/tempWorktree.ts";
import { changesBetween, pathsBetween } from "../land/trees.ts";
import { checkUncommitted, workTreeStatus } from "../land/uncommitted.ts";
import { commitTree, type Head, readHead } from "./committer.ts";
import { findBase } from "./findBase.ts";
import { type PatchTree, withScratchIndex } from "./scratchIndex.ts";

export async function checkOutChange(
  repository: Repository,
  job: CheckoutJob,
  signal?: AbortSignal,
): Promise<CheckoutResult> {
  // Nobody has approved this change yet, and a hook may run scripts that it has edited or added.
  const git = withDefaults(repository.git, [`core.hooksPath=${devNull}`], {});
  const { branch, change } = job;
  if ((await git.tryText(["check-ref-format", `refs/heads/${notAnOption(branch, "branch")}`])) === undefined)
    throw new Error(`"${branch}" is not a valid name for a branch.`);

  const { commit: base, isParent, warnings } = await findBase(git, job, signal);
  const includes: number[] = [];
  const tip = await withScratchIndex(git, signal, async (patchTree) => {
    let start = await readHead(git, base);
    for (const dependency of isParent ? [] : job.dependencies) {
      const built = await commitChange(git, patchTree, start, dependency);
      if ("conflicts" in built) warnings.push(leftOutDependencyWarning(dependency.requestId));
      if ("conflicts" in built || built.tree === start.tree) continue;
      start = built;
      includes.push(dependency.requestId);
    }
    const built = await commitChange(git, patchTree, start, change);
    if ("conflicts" in built) throw doesNotFitError(change.requestId, base, built.conflicts);
    warnings.push(...(await differentFileWarnings(git, change, start, built)));
    return built;
  });

  const existing = await readBranch(git, branch);
  if (existing?.elsewhere)
    throw new Error(`"${branch}" is checked out in another work tree, ${existing.elsewhere}.`);
  // The user may have committed on top of an earlier checkout.
  const trees =
    existing &&
    (await git.text(["log", "--no-show-signature", "--format=%T", `${base}..${existing.tip}`, "--"]));
  if (existing && !trees?.split("\n").includes(tip.tree)) throw branchTakenError(branch);

  if (!existing?.isCurrent) {
    const target = existing?.tip ?? tip.commit;
    const edited = await checkUncommitted(repository, target);
    if (edited.length > 0) warnings.push(`Your uncommitted changes to ${nameFiles(edited)} came along.`);
    signal?.throwIfAborted();
    warnings.push(...(await checkOut(git, branch, target, await workTreeStatus(git, "all"))));
  }
  return { base, includes, isNew: !existing, warnings };
}

async function commitChange(
  git: Git,
  patchTree: PatchTree,
  start: Head,
  job: PatchJob,
): Promise<Head | { conflicts: string[] }> {
  const { requestId, steps, whole } = job;
  let head = start;
  for (const { patch, commit = { message: "" } } of steps) {
    const { tree, conflicts } = await patchTree(head.tree, editGitPatch(patch, job), requestId);
    if (conflicts.length > 0) return { conflicts: conflicts.map(({ path }) => path) };
    head = await commitTree(git, { parent: head.commit, tree, requestId }, commit);
  }
  if (whole) {
    const expected = await patchTree(start.tree, editGitPatch(whole, job), requestId);
    requireSameAsDiff(await pathsBetween(git, expected.tree, head.tree), requestId);
  }
  return head;
}

/** A patch can apply cleanly to other files than its author had. The blob hashes show it. */
async function differentFileWarnings(git: Git, job: PatchJob, start: Head, tip: Head): Promise<string[]> {
  const patch = job.whole ?? job.steps[0]?.patch;
  const blobs = new Map(
    (await changesBetween(git, start.tree, tip.tree)).map(({ path, newBlob }) => [path, newBlob]),
  );
  const differing = (patch ? parsePatch(patch.diff, { tolerant: true }).files : [])
    .filter(
      ({ path, newRevision }) =>
        isBlobName(newRevision) && blobs.get(path)?.startsWith(newRevision) === false,
    )
    .map(({ path }) => path);
  return differing.length > 0
    ? [
        `The change was made on other versions of these files, so they differ from its author's: ${nameFiles(differing)}.`,
      ]
    : [];
}
