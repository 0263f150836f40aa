import type { Patcher, PatchJob, PatchResult } from "../../../../workflows/patch/patcher.ts";
import type { DriverOptions } from "../../driver.ts";
import { diskPatcher } from "../../patch/patchOnDisk.ts";
import { runHooksAfterLanding } from "../land/hooks.ts";
import { openRepository, type Repository, requireClean } from "../land/repository.ts";
import { TempClone } from "../land/tempClone.ts";
import { checkOut, pullFromClone, requireNoFilesInTheWay } from "../land/updateRepository.ts";
import { currentNames } from "../names.ts";
import { checkOutChange } from "./checkOutChange.ts";
import { commitSteps } from "./commitSteps.ts";
import { mercurialTracker } from "./tracker.ts";

export async function openMercurialPatcher({ cwd, debug }: DriverOptions): Promise<Patcher> {
  const repository = await openRepository(cwd, debug);
  const onDisk = diskPatcher(mercurialTracker(repository));
  return {
    ...onDisk,
    checkOut: (job, signal) => checkOutChange(repository, job, signal),
    async apply(job, signal) {
      if (!job.steps.some(({ commit }) => commit)) return onDisk.apply(job, signal);
      const result = await commitPatches(repository, job, signal);
      // Conflict markers can only be left in files that are not committed.
      return result.conflict && job.leaveConflicts ? onDisk.apply(job, signal) : result;
    },
  };
}

async function commitPatches(
  repository: Repository,
  job: PatchJob,
  signal?: AbortSignal,
): Promise<PatchResult> {
  const { hg, hooks } = repository;
  await requireClean(repository);
  const current = await currentNames(hg);
  const bookmark = current.bookmark || undefined;
  return TempClone.with(repository, { signal, bookmark }, async (clone) => {
    // Hooks may run code from the change, so everything is checked without them first.
    const tried = await commitSteps(clone, current.node, job, false);
    const runsHooks = clone.hasHooks && !job.dryRun && tried.commits.length > 0;
    const { commits, conflict } = runsHooks ? await commitSteps(clone, current.node, job, true) : tried;
    const tip = commits.at(-1);
    if (!tip) return { files: [], commits, conflict, warnings: [] };

    const files = await clone.differences(current.node, tip);
    await requireNoFilesInTheWay(repository, clone, tip);
    signal?.throwIfAborted();
    if (job.dryRun) return { files, commits: [], warnings: [] };
    await pullFromClone(repository, clone, tip, bookmark);
    const warnings = [
      ...(await checkOut(repository, { name: bookmark ?? tip, bookmark }, tip)),
      ...(await runHooksAfterLanding(hg, hooks, commits)),
    ];
    return { files, commits, warnings };
  });
}
