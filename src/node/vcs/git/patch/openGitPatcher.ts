import { nameFiles } from "../../../../workflows/land/errors.ts";
import { editGitPatch } from "../../../../workflows/patch/editPatch.ts";
import { requireSameAsDiff } from "../../../../workflows/patch/errors.ts";
import {
  conflicted,
  type Patcher,
  type PatchJob,
  type PatchResult,
} from "../../../../workflows/patch/patcher.ts";
import type { DriverOptions } from "../../driver.ts";
import { gitIn } from "../git.ts";
import type { FileChange } from "../land/applyPatch.ts";
import { UNSTOPPABLE } from "../land/move.ts";
import { openRepository, type Repository } from "../land/repository.ts";
import { changesBetween, pathsBetween } from "../land/trees.ts";
import { listUncommitted, requireNoneInTheWay } from "../land/uncommitted.ts";
import { type Committer, type Head, openCommitter, readHead } from "./committer.ts";
import { type PatchTree, withScratchIndex } from "./scratchIndex.ts";
import { markConflicts, requireRoomForNewFiles, restoreFiles, switchFiles } from "./updateFiles.ts";

/** What a job's patches make of the starting tree. */
interface Outcome {
  tree: string;
  commits: string[];
  conflict?: { step: number; files: FileChange[] };
  warnings: string[];
}

export async function openGitPatcher({ cwd, debug }: DriverOptions): Promise<Patcher> {
  const repository = await openRepository(gitIn(cwd, debug), cwd);
  return {
    hasUncommittedWork: async () => Object.values(await listUncommitted(repository.git)).flat().length > 0,
    apply: (job, signal) =>
      withScratchIndex(repository.git, signal, (patchTree) => apply(repository, job, patchTree, signal)),
    checkOut: async (job, signal) =>
      (await import("./checkOutChange.ts")).checkOutChange(repository, job, signal),
  };
}

async function apply(
  repository: Repository,
  job: PatchJob,
  patchTree: PatchTree,
  signal?: AbortSignal,
): Promise<PatchResult> {
  const { git } = repository;
  const { requestId, steps, whole } = job;
  const isCommitting = steps.some(({ commit }) => commit);
  // Commits go on top of HEAD. Otherwise the patches go on top of what is staged, so that one can follow another.
  const start = isCommitting ? await readHead(git) : { commit: "", tree: await stagedTree(repository) };
  const patches = steps.map(({ patch }) => editGitPatch(patch, job));

  /** Each step is committed only if there is a committer. */
  async function build(committer?: Committer, trees: string[] = []): Promise<Outcome & { trees: string[] }> {
    const outcome = {
      tree: start.tree,
      commits: [] as string[],
      warnings: [] as string[],
      trees: [] as string[],
    };
    for (const [step, patch] of patches.entries()) {
      const known = outcome.warnings.length === 0 ? trees[step] : undefined;
      const { tree, conflicts } = known
        ? { tree: known, conflicts: [] }
        : await patchTree(outcome.tree, patch, requestId);
      if (conflicts.length > 0) return { ...outcome, tree, conflict: { step, files: conflicts } };
      const commit = steps[step]?.commit;
      const made = commit && (await committer?.commit(outcome.commits.at(-1) ?? start.commit, tree, commit));
      outcome.trees.push(tree);
      outcome.tree = made?.tree ?? tree;
      if (made) outcome.commits.push(made.commit);
      if (outcome.tree !== tree)
        outcome.warnings.push(
          `A commit hook changed ${nameFiles(await pathsBetween(git, tree, outcome.tree))}.`,
        );
    }
    return outcome;
  }

  // Hooks may run code from the change, so everything is checked before the first commit is made.
  const tried = await build();
  if (tried.conflict && !job.leaveConflicts)
    return conflicted(tried.conflict.step, pathsOf(tried.conflict.files));
  if (whole && !tried.conflict) {
    const expected = await patchTree(start.tree, editGitPatch(whole, job), requestId);
    requireSameAsDiff(await pathsBetween(git, expected.tree, tried.tree), requestId);
  }
  const files = await requireWritable(repository, start, tried);
  if (job.dryRun || (files.length === 0 && !tried.conflict)) return { files, commits: [], warnings: [] };
  if (!isCommitting) return write(repository, { start, requestId, signal }, tried);

  const committer = await openCommitter(repository, { start: start.commit, requestId, signal });
  try {
    const outcome = await build(committer, tried.trees);
    if (outcome.conflict && !job.leaveConflicts)
      return conflicted(outcome.conflict.step, pathsOf(outcome.conflict.files));
    if (outcome.tree !== tried.tree) await requireWritable(repository, start, outcome);
    const result = await write(repository, { start, requestId, signal }, outcome);
    return { ...result, warnings: [...result.warnings, ...(await committer.finish())] };
  } finally {
    await committer.close();
  }
}

function pathsOf(files: { path: string }[]): string[] {
  return [...new Set(files.map(({ path }) => path))];
}

async function stagedTree({ git }: Repository): Promise<string> {
  const { code, stdout, stderr } = await git.run(["write-tree"], { okCodes: "any" });
  if (code === 0) return stdout.toString().trim();
  const hasConflicts = (await git.text(["ls-files", "--unmerged"])) !== "";
  throw new Error(hasConflicts ? "Some files have unresolved conflicts. Resolve them first." : stderr.trim());
}

/** Throws if the outcome would overwrite any of the user's work. Returns the files that it changes. */
async function requireWritable(
  repository: Repository,
  start: Head,
  { tree, conflict }: Outcome,
): Promise<string[]> {
  const { git } = repository;
  const [changes, { staged, edited }] = await Promise.all([
    changesBetween(git, start.tree, tree),
    listUncommitted(git),
  ]);
  const touched = new Set([
    ...pathsOf(changes),
    ...(conflict?.files.flatMap(({ path, oldPath }) => [path, oldPath]) ?? []),
  ]);
  requireNoneInTheWay([...(start.commit ? staged : []), ...edited].filter((path) => touched.has(path)));
  await requireRoomForNewFiles(repository, changes);
  return pathsOf(changes);
}

async function write(
  { git }: Repository,
  { start, requestId, signal }: { start: Head; requestId: number; signal?: AbortSignal },
  { tree, commits, conflict, warnings }: Outcome,
): Promise<PatchResult> {
  const changes = await changesBetween(git, start.tree, tree);
  signal?.throwIfAborted();
  await switchFiles(git, start.tree, tree, changes);
  const tip = commits.at(-1);
  if (tip) {
    const args = [
      "update-ref",
      "-m",
      `slipway patch: review request ${requestId}`,
      "HEAD",
      tip,
      start.commit,
    ];
    const { code, stderr } = await git.run(args, UNSTOPPABLE);
    if (code !== 0) {
      await restoreFiles(git, start.tree, tree, changes);
      throw new Error(`Git could not move the branch:\n${stderr.trim()}`);
    }
  }
  const result = { files: pathsOf(changes), commits, warnings };
  if (!conflict) return result;
  const marked = await markConflicts(git, conflict.files);
  return { ...result, conflict: { step: conflict.step, paths: pathsOf(conflict.files), marked } };
}
