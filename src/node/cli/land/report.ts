import type { LandResult } from "../../../workflows/land/lander.ts";
import { landCommand } from "../../../workflows/land/options.ts";
import { commitsOf, type LandPlan } from "../../../workflows/land/plan.ts";
import { type LandOutcome, stepLabels } from "../../../workflows/land/run.ts";
import type { Terminal } from "../shared/terminal.ts";
import { terminalLine } from "../terminalText.ts";

/** The `landed_review_requests` of `--json`. */
export function landedJson({ changes, options }: LandPlan): Record<string, unknown>[] {
  return changes.map(({ request, change }) => ({
    destination_branch: options.destination,
    review_request_id: request.id,
    review_request_url: request.absolute_url,
    source_branch: change.kind === "patch" ? null : change.branch,
    type: change.kind,
  }));
}

/**
 * Prints the line endings and modes that were restored from each diff's `extra_data`, and returns them for
 * `--json`.
 */
export function showRestored({ changes }: LandPlan, terminal: Terminal): Record<string, unknown> {
  const restored = changes.flatMap(({ request, restored: lines }) =>
    lines.map((change) => ({ change, review_request_id: request.id })),
  );
  for (const { change, review_request_id } of restored) {
    terminal.say(`Restoring as posted in review request ${review_request_id}: ${terminalLine(change)}`);
  }
  return restored.length > 0 ? { restored } : {};
}

export function showDryRun(plan: LandPlan, result: LandResult, terminal: Terminal): void {
  for (const [index, planned] of plan.changes.entries()) {
    const { id, summary } = planned.request;
    terminal.say(`Review request ${id}: ${terminalLine(summary)}\n`);
    if (result.changes[index]?.alreadyLanded) {
      terminal.say(`  It is already on "${plan.options.destination}", so it needs no commit.\n`);
      continue;
    }
    for (const { author, message } of commitsOf(planned)) {
      if (author) terminal.say(`  Author: ${terminalLine(`${author.name} <${author.email}>`)}`);
      terminal.say(`${message.replace(/^(?=.)/gm, "      ")}\n`);
    }
  }
  terminal.say("Steps");
  for (const [index, label] of stepLabels(plan).entries()) terminal.say(`  ${index + 1}. ${label}`);
  terminal.say("\nEvery check passed. This was a dry run, so nothing was changed and no hook ran.");
}

export function showOutcome({ landed }: LandOutcome, { options }: LandPlan, terminal: Terminal): void {
  for (const { request, commit, alreadyLanded } of landed) {
    const verb = alreadyLanded ? "was already" : "has landed";
    terminal.say(
      `Review request ${request.id} ${verb} on "${options.destination}", as ${commit.slice(0, 10)}.`,
    );
  }
}

/**
 * The error message for a landing whose later steps failed: what was done, what was not, and how to finish.
 */
export function explainUnfinished(
  { options }: LandPlan,
  unfinished: NonNullable<LandOutcome["unfinished"]>,
): string {
  return [
    unfinished.problem,
    `\nThe change is on your "${options.destination}". Still to do:`,
    ...unfinished.remaining.map((label) => `  ${label}`),
    "To finish, fix the cause and run this command, which skips what has already landed:",
    `  ${landCommand(options)}`,
  ].join("\n");
}
