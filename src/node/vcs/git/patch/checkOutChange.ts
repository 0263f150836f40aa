import { devNull } from "node:os";
import { parsePatch } from "../../../../domain/diff/parsePatch.ts";
import { nameFiles } from "../../../../workflows/land/errors.ts";
import { leftOutDependencyWarning } from "../../../../workflows/patch/checkout.ts";
import { branchTakenError, doesNotFitError } from "../../../../workflows/patch/errors.ts";
import type { CheckoutJob, CheckoutResult, PatchJob } from "../../../../workflows/patch/patcher.ts";
import { notAnOption } from "../../run.ts";
import type { Git } from "../git.ts";
import { isBlobName } from "../land/blobs.ts";
import { readBranch } from "../land/destination.ts";
import { checkOut } from "../land/move.ts";
import type { Repository } from "../land/repository.ts";
import { withDefaults } from "../land/tempWorktree.ts";
import { changesBetween } from "../land/trees.ts";
import { checkUncommitted, workTreeStatus } from "../land/uncommitted.ts";
import { buildTrees } from "./buildTrees.ts";
import { commitTree, type Head, readHead } from "./committer.ts";
import { findBase } from "./findBase.ts";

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
  let start = await readHead(git, base);
  for (const dependency of isParent ? [] : job.dependencies) {
    const built = await buildTrees(git, start.tree, dependency, signal);
    if (built.conflict) warnings.push(leftOutDependencyWarning(dependency.requestId));
    if (built.conflict || built.tree === start.tree) continue;
    start = await commitAsPosted(git, start, dependency, built.trees);
    includes.push(dependency.requestId);
  }
  const { trees, conflict } = await buildTrees(git, start.tree, change, signal);
  if (conflict)
    throw doesNotFitError(
      change.requestId,
      base,
      conflict.files.map(({ path }) => path),
    );
  const tip = await commitAsPosted(git, start, change, trees);
  warnings.push(...(await differentFileWarnings(git, change, start, tip)));

  const existing = await readBranch(git, branch);
  if (existing?.elsewhere)
    throw new Error(`"${branch}" is checked out in another work tree, ${existing.elsewhere}.`);
  // The user may have committed on top of an earlier checkout.
  const treesOnBranch =
    existing &&
    (await git.text(["log", "--no-show-signature", "--format=%T", `${base}..${existing.tip}`, "--"]));
  if (existing && !treesOnBranch?.split("\n").includes(tip.tree)) throw branchTakenError(branch);

  if (!existing?.isCurrent) {
    const target = existing?.tip ?? tip.commit;
    const edited = await checkUncommitted(repository, target);
    if (edited.length > 0) warnings.push(`Your uncommitted changes to ${nameFiles(edited)} came along.`);
    signal?.throwIfAborted();
    warnings.push(...(await checkOut(git, branch, target, await workTreeStatus(git, "all"))));
  }
  return { base, includes, isNew: !existing, warnings };
}

async function commitAsPosted(
  git: Git,
  start: Head,
  { requestId, steps }: PatchJob,
  trees: string[],
): Promise<Head> {
  let head = start;
  for (const [index, tree] of trees.entries())
    head = await commitTree(
      git,
      { parent: head.commit, tree, requestId },
      steps[index]?.commit ?? { message: "" },
    );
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
