import type { Command } from "commander";
import { explainError } from "../../../workflows/explainError.ts";
import { NotApprovedError } from "../../../workflows/land/errors.ts";
import { dryRunLanding, resultWarnings } from "../../../workflows/land/plan.ts";
import { type LandOutcome, runLanding, stepLabels } from "../../../workflows/land/run.ts";
import { confirmStack } from "../../../workflows/land/stack.ts";
import { abortOnInterrupt } from "../abortOnInterrupt.ts";
import { MessageEditor } from "../land/editor.ts";
import { addLandOptions, type LandFlags } from "../land/options.ts";
import { type PreparedLanding, prepareLanding } from "../land/prepareLanding.ts";
import { explainUnfinished, landedJson, showDryRun, showOutcome, showRestored } from "../land/report.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, runCommand } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

async function land(context: CommandContext<LandFlags>, branch: string | undefined): Promise<void> {
  const { options, terminal, json } = context;
  const prepared = await prepareLanding(context, branch).catch((error) => {
    if (error instanceof NotApprovedError) Object.assign(json, approvalJson(error));
    throw error;
  });
  const { lander, plan } = prepared;
  Object.assign(json, { is_approved: true, landed_review_requests: [] }, showRestored(plan, terminal));
  plan.warnings.forEach(terminal.warn);

  if (options.dryRun) {
    const result = await dryRunLanding(lander, plan, abortOnInterrupt());
    resultWarnings(plan, result).forEach(terminal.warn);
    showDryRun(plan, result, terminal);
    json.landed_review_requests = landedJson(plan);
    return;
  }
  const outcome = await editAndRun(context, prepared);
  json.landed_review_requests = landedJson(plan);
  outcome.warnings.forEach(terminal.warn);
  showOutcome(outcome, plan, terminal);
  if (outcome.unfinished) throw new Error(explainUnfinished(plan, outcome.unfinished));
}

async function editAndRun(
  { options, terminal, json }: CommandContext<LandFlags>,
  prepared: PreparedLanding,
): Promise<LandOutcome> {
  const { server, lander, stack } = prepared;
  const editor = new MessageEditor(terminal);
  const signal = abortOnInterrupt();
  let { plan } = prepared;
  try {
    if (options.edit) {
      // Check for conflicts first, so that the user does not write a message for a change that cannot land.
      await dryRunLanding(lander, plan, signal);
      plan = await editor.edit(plan);
      await confirmStack(server, stack);
    }
    const labels = stepLabels(plan);
    const onStep = (index: number): void => terminal.say(`[${index + 1}/${labels.length}] ${labels[index]}`);
    const outcome = await runLanding(server, lander, plan, { signal, onStep });
    await editor.discard();
    return outcome;
  } catch (error) {
    if (error instanceof NotApprovedError) Object.assign(json, approvalJson(error));
    const problem = signal.aborted ? "Interrupted." : explainError(error);
    const lines = [
      problem,
      "Nothing was landed: your branches and files are as they were.",
      ...editor.whereKept(),
    ];
    throw new Error(lines.join("\n"));
  }
}

function approvalJson({ failure }: NotApprovedError): Record<string, unknown> {
  const { reason: message, requestId: review_request_id, url: review_request_url } = failure;
  return { is_approved: false, approval_failure: { message, review_request_id, review_request_url } };
}

export function createCommand(): Command {
  return addLandOptions(new RbtCommand("land"))
    .description("land an approved change on a branch, as `rbt land` does, all or nothing")
    .argument(
      "[branch]",
      "the local branch to land; otherwise the current one, or with -r the server's patch",
    )
    .addHelpText(
      "after",
      `
A name in [BRACKETS] is the setting in .reviewboardrc that gives the option's default.

Examples:
  slipway land --dest main                      merge the current branch
  slipway land topic --squash --push --close    squash a branch, push, and close its request
  slipway land -r 42 --recursive                land a request and those it depends on, from the server`,
    )
    .action((branch: string | undefined, _, command: Command) =>
      runCommand<LandFlags>(command, (context) => {
        const { options } = context;
        // LAND_CLOSE applies only to landings that are pushed. An explicit --close without --push is an error
        // instead.
        if (command.getOptionValueSource("close") === "config") options.close &&= options.push;
        return land(context, branch);
      }),
    );
}
