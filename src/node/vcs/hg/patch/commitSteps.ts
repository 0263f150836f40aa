import type { ServerPatch } from "../../../../workflows/land/lander.ts";
import { editGitPatch } from "../../../../workflows/patch/editPatch.ts";
import { requireAuthorsFiles, requireSameAsDiff } from "../../../../workflows/patch/errors.ts";
import type { Conflict, PatchJob } from "../../../../workflows/patch/patcher.ts";
import { type AppliedPatch, applyPatch } from "../land/applyPatch.ts";
import { commitChange } from "../land/builder.ts";
import type { TempClone } from "../land/tempClone.ts";

export interface Committed {
  /** Oldest first. There are none if `base` had the change already, or after a conflict. */
  commits: string[];
  conflict?: Conflict;
}

/** Commits each of a job's steps in the temporary clone, on top of `base`. */
export async function commitSteps(
  clone: TempClone,
  base: string,
  job: PatchJob,
  withHooks: boolean,
): Promise<Committed> {
  const { requestId } = job;
  const apply = async (onto: string, patch: ServerPatch): Promise<AppliedPatch> => {
    const applied = await applyPatch(clone, onto, editGitPatch(patch, job));
    requireAuthorsFiles({ inexact: [...applied.untrusted, ...applied.subrepositoryFiles] }, requestId);
    return applied;
  };
  const commits: string[] = [];
  for (const [step, { patch, commit }] of job.steps.entries()) {
    const parent = commits.at(-1) ?? base;
    const applied = await apply(parent, patch);
    if (applied.conflicts.length > 0)
      return { commits: [], conflict: { step, paths: applied.conflicts, marked: [] } };
    await clone.graft(parent, parent, applied.commit);
    if (commit) commits.push(await commitChange(clone, requestId, commit, withHooks));
  }
  const tip = commits.at(-1) ?? base;
  if (job.whole && !withHooks)
    requireSameAsDiff(await clone.contentDifferences((await apply(base, job.whole)).commit, tip), requestId);
  return { commits: (await clone.differences(base, tip)).length > 0 ? commits : [] };
}
