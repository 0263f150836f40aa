import { expect, test } from "vitest";
import { runLabel } from "./checks.ts";
import type { LatestCheck } from "./readiness.ts";

const retries = { extra_data: { can_retry: true } };

test.each<[Partial<LatestCheck>, string | undefined]>([
  [{ state: "not-yet-run" }, "Run"],
  [{ state: "not-yet-run", isOutdated: true }, undefined],
  [{ state: "timed-out", ...retries }, "Retry"],
  [{ state: "timed-out" }, undefined],
  [{ state: "pending", ...retries }, undefined],
  [{ state: "cancelled", ...retries }, undefined],
])("a check with %j offers %s", (check, label) => {
  expect(runLabel(check as LatestCheck)).toBe(label);
});
