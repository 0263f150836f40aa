import type { ReviewBoardServer, ReviewRequest } from "../../api/index.ts";
import { explainError } from "../explainError.ts";
import type { LandedChange, Lander } from "./lander.ts";
import { commitsOf, jobFor, type LandPlan, type PlannedChange, resultWarnings } from "./plan.ts";

export interface LandOutcome {
  landed: (LandedChange & PlannedChange)[];
  warnings: string[];
  /** Set if a step after the landing itself failed. Running the same plan again carries on from there. */
  unfinished?: { problem: string; remaining: string[] };
}

export interface RunControl {
  signal?: AbortSignal;
  /** Called as each of `stepLabels` starts. */
  onStep?: (index: number) => void;
}

/** A step that follows the landing itself. */
interface LaterStep {
  label: string;
  /** The start of the sentence that reports its failure. */
  failure: string;
  run(tools: { server: ReviewBoardServer; lander: Lander; landed: LandedChange[] }): Promise<unknown>;
}

/** The steps, in order: one for each change, one that moves the destination, and those that follow. */
export function stepLabels(plan: LandPlan): string[] {
  const { destination } = plan.options;
  const checksOut = plan.changes.some(({ change }) => change.kind !== "patch");
  return [
    ...plan.changes.map((planned) => buildLabel(planned, destination)),
    `Move "${destination}" to the result${checksOut ? " and check it out" : ""}`,
    ...laterSteps(plan).map(({ label }) => label),
  ];
}

function buildLabel(planned: PlannedChange, destination: string): string {
  const { change } = planned;
  if (change.kind !== "patch") {
    return `${change.kind === "merge" ? "Merge" : "Squash"} "${change.branch}" into "${destination}"`;
  }
  const count = commitsOf(planned).length;
  return `Apply the ${count > 1 ? `${count} commits` : "patch"} of review request ${change.requestId}`;
}

function laterSteps({ options, changes, remote, remoteBranch, branchToDelete }: LandPlan): LaterStep[] {
  const { destination } = options;
  const push: LaterStep = {
    label: `Push "${destination}" to ${remote}${remoteBranch === destination ? "" : ` as "${remoteBranch}"`}`,
    failure: `The push to ${remote} failed`,
    run: ({ lander }) => lander.push(destination),
  };
  const close = (request: ReviewRequest, index: number): LaterStep => ({
    label: `Close review request ${request.id} as completed`,
    failure: `Review request ${request.id} could not be closed`,
    run: ({ server, landed }) =>
      server.link(request.links.self).update({
        status: "submitted",
        close_description: `Pushed to ${remoteBranch} (${landed[index]?.commit})`,
        close_description_text_type: "plain",
      }),
  });
  // Delete the branch last, so that it still exists if any other step fails.
  const deletion: LaterStep | undefined = branchToDelete && {
    label: `Delete "${branchToDelete.name}" (at ${branchToDelete.tip.slice(0, 10)})`,
    failure: `"${branchToDelete.name}" could not be deleted`,
    run: ({ lander }) => lander.deleteBranch(branchToDelete),
  };
  return [
    ...(options.push ? [push] : []),
    ...(options.close ? changes.map(({ request }, index) => close(request, index)) : []),
    ...(deletion ? [deletion] : []),
  ];
}

/** If this throws, nothing has changed. Otherwise the whole stack is on the destination. */
export async function runLanding(
  server: ReviewBoardServer,
  lander: Lander,
  plan: LandPlan,
  { signal, onStep }: RunControl = {},
): Promise<LandOutcome> {
  const result = await lander.land(jobFor(plan), { signal, onProgress: onStep });
  const landed = result.changes.map((change, index) => ({
    ...(plan.changes[index] as PlannedChange),
    ...change,
  }));
  const outcome = { landed, warnings: resultWarnings(plan, result) };

  const steps = laterSteps(plan);
  for (const [index, step] of steps.entries()) {
    try {
      onStep?.(landed.length + 1 + index);
      signal?.throwIfAborted();
      await step.run({ server, lander, landed });
    } catch (error) {
      const problem = signal?.aborted ? "Interrupted." : `${step.failure}: ${explainError(error)}`;
      return { ...outcome, unfinished: { problem, remaining: steps.slice(index).map(({ label }) => label) } };
    }
  }
  return outcome;
}
