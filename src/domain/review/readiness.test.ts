import { expect, test } from "vitest";
import { landingConditions, latestChecks } from "./readiness.ts";

const approved = {
  public: true,
  status: "pending",
  approved: true,
  ship_it_count: 1,
  issue_open_count: 0,
  issue_verifying_count: 0,
};

function unmet(request, facts = {}) {
  const all = landingConditions({
    request: { ...approved, ...request },
    reviews: [],
    checks: [],
    dependencies: [],
    hasDraft: false,
    ...facts,
  });
  return all.filter(({ state }) => state !== "met").map(({ state, text }) => `${state}: ${text}`);
}

test("nothing stands in the way of an approved request", () => {
  expect(unmet({})).toEqual([]);
});

test("the server's verdict decides what blocks", () => {
  expect(unmet({ approved: false, ship_it_count: 0, issue_open_count: 2, issue_verifying_count: 1 })).toEqual(
    ["blocker: No Ship It yet", "blocker: 2 open issues", "blocker: 1 issue to verify"],
  );
  expect(unmet({ approved: false, approval_failure: "Two Ship Its are needed." })).toEqual([
    "blocker: Two Ship Its are needed.",
  ]);
  expect(unmet({ issue_open_count: 1 })).toEqual(["caution: 1 open issue"]);
});

test("a Ship It from before the latest diff is a caution", () => {
  const reviews = [{ ship_it: true, timestamp: "2026-01-01T00:00:00Z" }];
  expect(unmet({}, { reviews, latestDiff: { revision: 3, timestamp: "2026-01-02T00:00:00Z" } })).toEqual([
    "caution: No Ship It since revision 3",
  ]);
  expect(unmet({}, { reviews, latestDiff: { revision: 3, timestamp: "2025-12-31T00:00:00Z" } })).toEqual([]);
});

test("a dependency blocks until it is known to be approved", () => {
  const dependencies = [
    { id: 1 },
    { id: 2, request: { ...approved, approved: false } },
    { id: 3, request: approved },
    { id: 4, request: { ...approved, status: "submitted" } },
  ];
  expect(unmet({}, { dependencies })).toEqual([
    "blocker: #1 must land first",
    "blocker: #2 must be approved first",
    "caution: #3 is approved and lands first",
  ]);
});

test("only the newest run of a check counts", () => {
  const runs = [
    { id: 2, service_id: "ci", summary: "Tests", state: "done-success" },
    { id: 1, service_id: "ci", summary: "Tests", state: "done-failure" },
    { id: 3, service_id: "ci", summary: "Lint", state: "error" },
  ];
  expect(unmet({}, { checks: latestChecks(runs) })).toEqual(["caution: 1 check failed"]);
});
