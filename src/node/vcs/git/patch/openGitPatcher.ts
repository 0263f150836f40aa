import {
  conflicted,
  type Patcher,
  type PatchJob,
  type PatchResult,
} from "../../../../workflows/patch/patcher.ts";
import type { DriverOptions } from "../../driver.ts";
import { gitIn } from "../git.ts";
import { UNSTOPPABLE } from "../land/move.ts";
import { openRepository, type Repository } from "../land/repository.ts";
import { changesBetween, type TreeChange } from "../land/trees.ts";
import { listUncommitted, requireNoneInTheWay, requireNothingUnfinished } from "../land/uncommitted.ts";
import { type BuiltTrees, buildTrees, commitTrees } from "./buildTrees.ts";
import { type Head, openCommitter, readHead } from "./committer.ts";
import { markConflicts, requireRoomForNewFiles, restoreFiles, switchFiles } from "./updateFiles.ts";

export async function openGitPatcher({ cwd, debug }: DriverOptions): Promise<Patcher> {
  const repository = await openRepository(gitIn(cwd, debug), cwd);
  return {
    hasUncommittedWork: async () => Object.values(await listUncommitted(repository.git)).flat().length > 0,
    apply: (job, signal) => apply(repository, job, signal),
    checkOut: async (job, signal) =>
      (await import("./checkOutChange.ts")).checkOutChange(repository, job, signal),
  };
}

async function apply(repository: Repository, job: PatchJob, signal?: AbortSignal): Promise<PatchResult> {
  const { git } = repository;
  const isCommitting = job.steps.some(({ commit }) => commit);
  if (isCommitting) requireNothingUnfinished(repository);
  // Commits go on top of HEAD. Otherwise the patches go on top of what is staged, so that one can follow another.
  const start = isCommitting ? await readHead(git) : { commit: "", tree: await stagedTree(repository) };
  const refusal = ({ conflict }: BuiltTrees): PatchResult | undefined =>
    conflict && !job.leaveConflicts ? conflicted(conflict.step, pathsOf(conflict.files)) : undefined;

  // Hooks may run code from the change, so everything is checked before the first commit is made.
  const built = await buildTrees(git, start.tree, job, signal);
  const refused = refusal(built);
  if (refused) return refused;
  const changes = await requireWritable(repository, start, built);
  if (job.dryRun || (changes.length === 0 && !built.conflict))
    return { files: pathsOf(changes), commits: [], warnings: [] };
  const { requestId } = job;
  if (!isCommitting) return write(repository, { ...built, start, changes, requestId, commits: [] }, signal);

  const committer = await openCommitter(repository, { start: start.commit, requestId, signal });
  try {
    const made = await commitTrees(git, committer, start, job, built);
    const refusedNow = refusal(made);
    if (refusedNow) return refusedNow;
    const final = made.tree === built.tree ? changes : await requireWritable(repository, start, made);
    const result = await write(repository, { ...made, start, changes: final, requestId }, signal);
    return { ...result, warnings: [...made.warnings, ...(await committer.finish())] };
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

/** Throws if the built tree would overwrite any of the user's work. Returns how it differs from the start. */
async function requireWritable(
  repository: Repository,
  start: Head,
  { tree, conflict }: BuiltTrees,
): Promise<TreeChange[]> {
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
  return changes;
}

interface Update extends BuiltTrees {
  requestId: number;
  start: Head;
  changes: TreeChange[];
  commits: string[];
}

/** The only step that changes the user's files and branch. */
async function write({ git }: Repository, update: Update, signal?: AbortSignal): Promise<PatchResult> {
  const { requestId, start, tree, changes, commits, conflict } = update;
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
  const result = { files: pathsOf(changes), commits, warnings: [] };
  if (!conflict) return result;
  const marked = await markConflicts(git, conflict.files);
  return { ...result, conflict: { step: conflict.step, paths: pathsOf(conflict.files), marked } };
}
