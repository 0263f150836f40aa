import { expect, test } from "vitest";
import { latestChecks } from "./latestChecks.ts";
import { landingConditions } from "./readiness.ts";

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

const run = (id, summary, state, change?) => ({
  id,
  service_id: "ci",
  summary,
  state,
  links: {
    change: change && { href: `https://reviews.example.com/api/review-requests/1/changes/${change}/` },
  },
});

function unmetChecks(status_updates, changes = [], diffs = []) {
  return unmet({}, { checks: latestChecks({ status_updates, changes, diffs }), latestDiff: { revision: 2 } });
}

test("only the newest run of a check counts", () => {
  const runs = [run(2, "Tests", "done-success"), run(1, "Tests", "done-failure"), run(3, "Lint", "error")];
  expect(unmetChecks(runs)).toEqual(["caution: 1 check failed"]);
});

test("a check counts only for the revision that it ran on", () => {
  const changes = [
    { id: 7, fields_changed: { diff: {} } },
    { id: 8, fields_changed: { summary: {} } },
  ];
  const notRun = ["caution: 1 check not run on revision 2"];
  expect(unmetChecks([run(1, "Tests", "done-success")], changes)).toEqual(notRun);
  expect(unmetChecks([run(1, "Tests", "done-failure", 6)], changes)).toEqual(notRun);
  expect(unmetChecks([run(1, "Tests", "done-success", 7)], changes)).toEqual([]);
  // A late report on the first revision.
  expect(unmetChecks([run(1, "Tests", "done-success", 7), run(2, "Tests", "error")], changes)).toEqual([]);

  const timestamp = "2026-01-02T00:00:00Z";
  const unreadable = [{ id: 7, timestamp, fields_changed: {}, unreadable: true }];
  expect(unmetChecks([run(1, "Tests", "done-success")], unreadable, [{ timestamp }])).toEqual(notRun);
  expect(unmetChecks([run(1, "Tests", "done-success")], unreadable, [])).toEqual([]);
});
