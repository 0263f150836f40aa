import { leftOutDependencyWarning, unknownBaseWarning } from "../../../../workflows/patch/checkout.ts";
import { branchTakenError, doesNotFitError, missingBaseError } from "../../../../workflows/patch/errors.ts";
import type { CheckoutJob, CheckoutResult } from "../../../../workflows/patch/patcher.ts";
import { notAnOption } from "../../run.ts";
import { configArgs, type Hg } from "../hg.ts";
import { type Repository, requireClean } from "../land/repository.ts";
import { TempClone } from "../land/tempClone.ts";
import { checkOut, pullFromClone, requireNoFilesInTheWay } from "../land/updateRepository.ts";
import { bookmarked } from "../names.ts";
import { commitSteps } from "./commitSteps.ts";

/** The IDs come from the server, and anything but a hash must stay out of a revset. */
const COMMIT_ID = /^[0-9a-f]{12,40}$/;

async function findBase(
  hg: Hg,
  job: CheckoutJob,
): Promise<{ base: string; isParent?: boolean; warnings: string[] }> {
  const ids = [job.parent, job.base].flatMap((id) => (id && COMMIT_ID.test(id) ? id : []));
  for (const id of ids) {
    const [base] = await hg.nodes(`id(${id})`);
    if (base) return { base, isParent: id === job.parent, warnings: [] };
  }
  const wanted = ids.at(-1);
  if (wanted) throw missingBaseError(job.change.requestId, wanted, "Run hg pull, and try again.");
  const [base = ""] = await hg.nodes("max(::. and public()) or .");
  return { base, warnings: [unknownBaseWarning(base.slice(0, 12))] };
}

/** The new branch is a bookmark. */
export async function checkOutChange(
  repository: Repository,
  job: CheckoutJob,
  signal?: AbortSignal,
): Promise<CheckoutResult> {
  const { hg, hooks } = repository;
  const bookmark = notAnOption(job.branch, "bookmark");
  await requireClean(repository);
  const { base, isParent, warnings } = await findBase(hg, job);

  return TempClone.with(repository, { signal }, async (clone) => {
    let start = base;
    const includes: number[] = [];
    for (const dependency of isParent ? [] : job.dependencies) {
      const { commits, conflict } = await commitSteps(clone, start, dependency, false);
      if (conflict) warnings.push(leftOutDependencyWarning(dependency.requestId));
      if (commits.length > 0) includes.push(dependency.requestId);
      start = commits.at(-1) ?? start;
    }
    const { commits, conflict } = await commitSteps(clone, start, job.change, false);
    if (conflict) throw doesNotFitError(job.change.requestId, base, conflict.paths);
    const tip = commits.at(-1) ?? start;

    const [existing] = await hg.nodes(bookmarked(bookmark));
    const holdsChange =
      existing &&
      ((await hg.nodes(`id(${tip}) and ::${existing}`)).length > 0 ||
        (await clone.contentDifferences(existing, tip)).length === 0);
    if (existing && !holdsChange) throw branchTakenError(bookmark);
    await requireNoFilesInTheWay(repository, clone, existing ?? tip);
    signal?.throwIfAborted();
    if (!existing) await pullFromClone(repository, clone, tip, bookmark);
    // Nobody has approved this change yet, and a hook may run scripts that it has edited or added.
    const withoutHooks = { ...repository, hg: hg.with(configArgs(hooks.all.map(({ name }) => `${name}=`))) };
    const [problem] = await checkOut(withoutHooks, { name: bookmark, bookmark }, tip);
    if (problem) throw new Error(problem);
    return { base, includes, isNew: !existing, warnings };
  });
}
