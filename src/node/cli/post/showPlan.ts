import { parsePatch } from "../../../domain/diff/parsePatch.ts";
import { describeLoss } from "../../../domain/patch/losses.ts";
import type { PostPlan } from "../../../workflows/post/plan.ts";
import type { Terminal } from "../shared/terminal.ts";
import { terminalLine } from "../terminalText.ts";

/** Prints the plan for a dry run, and returns the same facts for `--json`. */
export function showPlan({ post, steps, losses }: PostPlan, terminal: Terminal): Record<string, unknown> {
  const {
    summary,
    description,
    testingDone,
    changeDescription,
    branch,
    bugs,
    dependsOn,
    people,
    groups,
    custom,
  } = post.fields ?? {};
  const fields = Object.entries({
    summary,
    description: description?.text,
    testing_done: testingDone?.text,
    change_description: changeDescription?.text,
    branch,
    bugs_closed: bugs,
    depends_on: dependsOn,
    target_people: people,
    target_groups: groups,
    ...custom,
  }).filter(([, value]) => value !== undefined);
  const files = post.change ? filesIn(post.change.diff) : [];
  const labels = steps.map(({ label }) => label);

  const section = (heading: string, lines: string[]): void => {
    if (lines.length > 0)
      terminal.say(`${heading}\n${lines.map((line) => `  ${terminalLine(line)}\n`).join("")}`);
  };
  section(
    "Files",
    files.map(({ status, path }) => `${status.padEnd(9)}${path}`),
  );
  section("Recorded beside the diff, since the server drops them", losses?.files.map(describeLoss) ?? []);
  section(
    "Fields",
    fields.map(([name, value]) => `${name}: ${[value].flat().join(", ")}`),
  );
  section(
    "Steps",
    labels.map((label, index) => `${index + 1}. ${label}`),
  );
  terminal.say("Every check passed. This was a dry run, so nothing was changed.");
  return {
    dry_run: true,
    review_request_id: post.target?.id ?? null,
    plan: { fields: Object.fromEntries(fields), files, steps: labels },
  };
}

function filesIn(diff: Uint8Array): { path: string; status: string }[] {
  try {
    return parsePatch(diff, { tolerant: true }).files.map(({ path, status }) => ({ path, status }));
  } catch {
    // The server accepted this diff, so it is in a format that we cannot parse.
    return [];
  }
}
