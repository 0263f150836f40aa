import { expect, test } from "vitest";
import type { Change, StatusUpdate } from "../../api/types.ts";
import { HOUR, iso, MINUTE } from "../time.ts";
import { type DetailedRequest, detailsKey, toDetails } from "./details.ts";
import { sampleRow } from "./sampleRow.ts";

const at = (minute: number): { timestamp: string } => ({ timestamp: iso(minute * MINUTE) });
const details = (request: DetailedRequest, now = HOUR) => toDetails(sampleRow(), request, now);

const diffs = [
  { revision: 1, ...at(0) },
  { revision: 2, ...at(5) },
];

function run(id: number, summary: string, state: StatusUpdate["state"], change?: number): StatusUpdate {
  const links = { change: change && { href: `/changes/${change}/` } };
  return { id, service_id: "ci", summary, state, links } as StatusUpdate;
}

test("a check has failed if its last run on the newest revision did", () => {
  const request = {
    diffs,
    // The second change edits only the description.
    changes: [
      { id: 1, ...at(5) },
      { id: 2, ...at(7) },
    ] as Change[],
    status_updates: [
      run(1, "Only on revision 1", "error"),
      run(2, "Retried", "done-failure", 1),
      run(3, "Retried", "done-success", 1),
      run(4, "Slow", "timed-out", 1),
      run(5, "Running", "pending", 1),
    ],
  };
  expect(details(request).failedChecks).toEqual(["Slow"]);
});

test.each([
  [
    [
      { ...at(3), ship_it: true },
      { ...at(6), ship_it: false },
    ],
    true,
  ],
  [
    [
      { ...at(3), ship_it: true },
      { ...at(6), ship_it: true },
    ],
    false,
  ],
  [[{ ...at(5), ship_it: true }], false],
  [[{ ...at(3), ship_it: false }], false],
])("a Ship It is stale if none has come since the newest revision: %j", (reviews, isStale) => {
  expect(details({ diffs, reviews }).isShipItStale).toBe(isStale);
});

test("checks that may still change are asked about sooner", () => {
  const lifetime = (status_updates: StatusUpdate[], now: number): number =>
    details({ status_updates }, now).expires - now;
  expect(lifetime([run(1, "Lint", "done-success")], 0)).toBe(HOUR);
  expect(lifetime([run(1, "Lint", "pending")], HOUR)).toBe(MINUTE);
  expect(lifetime([], MINUTE)).toBe(MINUTE);
  expect(lifetime([], HOUR)).toBe(HOUR);
});

test("details outlast a comment, but not a revision or a Ship It", () => {
  const key = detailsKey(sampleRow({ revision: 1 }));
  expect(detailsKey(sampleRow({ revision: 1, updated: HOUR }))).toBe(key);
  expect(detailsKey(sampleRow({ revision: 2 }))).not.toBe(key);
  expect(detailsKey(sampleRow({ revision: 1, shipIts: 1 }))).not.toBe(key);
});

test("the revision comes from the diffs where the row lacks it", () => {
  expect(details({ diffs }).revision).toBe(2);
  expect(toDetails(sampleRow({ revision: 1 }), {}, 0).revision).toBe(1);
});
