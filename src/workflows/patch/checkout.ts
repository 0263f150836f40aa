import { idOf, type ReviewBoardServer } from "../../api/index.ts";
import { explainError } from "../explainError.ts";
import { listCommits } from "../land/download.ts";
import { type ChosenDiff, chooseDiff } from "./chooseDiff.ts";
import type { CheckoutJob, CheckoutResult, PatchJob } from "./patcher.ts";
import { type PatchOptions, planPatch } from "./plan.ts";

/** More than the deepest stack in real use. */
const MAX_DEPENDENCIES = 30;

export interface CheckoutPlan {
  job: CheckoutJob;
  warnings: string[];
}

/** Each revision has a branch of its own, so that checking out a new one never moves or discards anything. */
export function checkoutBranch(requestId: number, revision: number): string {
  return `review/${requestId}-r${revision}`;
}

export function requestOfBranch(branch = ""): number | undefined {
  return Number(/^review\/(\d{1,10})-r\d+$/.exec(branch)?.[1]) || undefined;
}

export async function planCheckout(
  server: ReviewBoardServer,
  chosen: ChosenDiff,
  { branch, ...options }: Pick<PatchOptions, "squash" | "skipBinaries"> & { branch?: string } = {},
): Promise<CheckoutPlan> {
  const { request, diff } = chosen;
  const [plan, commits, dependencies] = await Promise.all([
    planPatch(server, chosen, { ...options, use: "checkout" }),
    options.squash ? listCommits(server, diff) : undefined,
    planDependencies(server, chosen, options),
  ]);
  const job = {
    branch: branch ?? checkoutBranch(request.id, diff.revision),
    change: plan.job,
    parent: (commits ?? plan.commits)[0]?.parent_id,
    base: diff.base_commit_id || undefined,
    dependencies: dependencies.jobs,
  };
  return { job, warnings: [...plan.warnings, ...dependencies.warnings] };
}

/** The requests beneath `top` that had not landed when its diff was posted, lowest first, each as one commit. */
async function planDependencies(
  server: ReviewBoardServer,
  top: ChosenDiff,
  { skipBinaries }: Pick<PatchOptions, "skipBinaries">,
): Promise<{ jobs: PatchJob[]; warnings: string[] }> {
  const [jobs, warnings]: [PatchJob[], string[]] = [[], []];
  const seen = new Set([top.request.id]);
  const isBeneath = ({ request }: ChosenDiff): boolean =>
    request.links.repository?.href === top.request.links.repository?.href &&
    (request.status === "pending" ||
      (request.status === "submitted" && Date.parse(request.last_updated) >= Date.parse(top.diff.timestamp)));

  async function visit({ request }: ChosenDiff): Promise<void> {
    for (const id of request.depends_on.map((link) => Number(idOf(link))).sort((a, b) => a - b)) {
      if (seen.has(id)) continue;
      if (seen.size > MAX_DEPENDENCIES) {
        warnings.push(`Only ${MAX_DEPENDENCIES} of the requests that it depends on are looked at.`);
        return;
      }
      seen.add(id);
      try {
        const dependency = await chooseDiff(server, id, { publishedOnly: true });
        if (!isBeneath(dependency)) continue;
        await visit(dependency);
        jobs.push((await planPatch(server, dependency, { use: "checkout", squash: true, skipBinaries })).job);
      } catch (error) {
        warnings.push(`Review request ${id}, which it depends on, is left out. ${explainError(error)}`);
      }
    }
  }
  await visit(top);
  return { jobs, warnings };
}

export function leftOutDependencyWarning(requestId: number): string {
  return `Review request ${requestId}, which it depends on, does not apply to its base and is left out.`;
}

export function unknownBaseWarning(start: string): string {
  return `The request does not say which commit it was made on, so the branch starts from ${start}.`;
}

/** Says what a checkout did, in a sentence. */
export function describeCheckout(
  { branch, change }: CheckoutJob,
  { base, includes, isNew }: CheckoutResult,
): string {
  if (!isNew) return `Switched to ${branch}, which has #${change.requestId} already.`;
  const beneath = includes.length > 0 ? ` and ${includes.map((id) => `#${id}`).join(", ")}` : "";
  return `Switched to the new branch ${branch}, with #${change.requestId} on top of ${base.slice(0, 10)}${beneath}.`;
}
