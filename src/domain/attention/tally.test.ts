import { expect, test } from "vitest";
import { alertsFor } from "./alerts.ts";
import { tallyOf } from "./tally.ts";

const row = (id) => ({ id, summary: `Change ${id}`, author: "bob", updated: 1 });
const inbox = (reasons, readAt, known = undefined) => {
  const turn = Object.entries(reasons).map(([id, reason]) => ({ row: row(Number(id)), reason }));
  return tallyOf({ turn, ready: [] }, readAt, false, known);
};
const needed = ({ entries }) => Object.keys(entries).filter((id) => entries[id].section);

test("an inbox that is still on screen does not undo what the poll found after it was read", () => {
  const polled = inbox({ 1: "Asked to review" }, 100);
  polled.entries[1] = { updated: 2, readAt: 200 };
  polled.entries[2] = { section: "turn", reason: "Asked to review", updated: 2, readAt: 200 };
  polled.isOutdated = true;

  const sortedAgain = inbox({ 1: "Asked to review" }, 100, polled);
  expect([needed(sortedAgain), sortedAgain.isOutdated]).toEqual([["2"], true]);
  const readAgain = inbox({ 3: "Asked to review" }, 300, polled);
  expect([needed(readAgain), readAgain.isOutdated]).toEqual([["3"], undefined]);
  expect(inbox({ 1: "Asked to review" }, 100, readAgain)).toBe(readAgain);
});

test("a tally from before the clock was set back gives way", () => {
  const future = inbox({ 1: "Asked to review" }, Date.now() + 60_000);
  expect(needed(inbox({ 2: "Asked to review" }, Date.now(), future))).toEqual(["2"]);
});

test.each([
  [undefined, "Asked to review", 1],
  ["Asked to review", "Asked to review", 0],
  ["Asked to review", "New revision since your review", 1],
  ["2 issues to fix", "1 issue to fix", 0],
  ["Reviewed by ann", "1 issue to fix", 1],
  ["Asked to review", undefined, 0],
])("from %s to %s is %d alerts", (before, after, count) => {
  const [earlier, later] = [before, after].map((reason) => inbox(reason ? { 7: reason } : {}, 100));
  expect(alertsFor([row(7)], earlier, later)).toHaveLength(count);
});

test("many alerts become one", () => {
  const ids = [1, 2, 3, 4];
  const after = inbox(Object.fromEntries(ids.map((id) => [id, "Asked to review"])), 200);
  expect(alertsFor(ids.map(row), inbox({}, 100), after)).toEqual([
    { title: "4 requests need you", body: expect.stringContaining("Change 1") },
  ]);
});
