// Reads the checks and dependencies of a board's approved requests. They come as expanded fields of the list, since
// a wall's token may read nothing else.

import type { Change, Diff, RequestStatus, StatusUpdate } from "../../api/index.ts";
import type { Row } from "../../domain/requests/row.ts";
import { FAILED_STATES, latestChecks } from "../../domain/review/latestChecks.ts";
import { type Holds, isApproved, leastRecentlyRead } from "../../domain/wall/holds.ts";
import { readAgain } from "../requests/history.ts";
import { toRanges } from "../requests/ranges.ts";
import { type ListSource, narrowed } from "../requests/rows.ts";

/** Keeps one round to one call, and to about half a second of the server's time. */
const ROWS_PER_ROUND = 15;

interface HeldRequest {
  id: number;
  status_updates: StatusUpdate[];
  depends_on: { id: number; status: RequestStatus }[];
  changes?: Change[];
  diffs?: Diff[];
}

async function readRange(
  source: ListSource,
  rows: Row[],
  withRevisions: boolean,
): Promise<Map<number, HeldRequest>> {
  const lists = withRevisions ? "status_updates,changes,diffs" : "status_updates";
  return readAgain<HeldRequest>(source, rows, {
    "only-fields": [lists, "id,depends_on,status,service_id,summary,state,timestamp"],
    "only-links": [lists, "change"],
    // What is expanded but is not among the fields is left out. These are the parts that the server can fail on.
    expand: [lists, "depends_on,submitter,user,fields_changed"],
  });
}

function failedChecks({ status_updates, changes = [], diffs = [] }: HeldRequest): string[] {
  return latestChecks({
    status_updates,
    diffs,
    changes: changes.map((change) => ({ ...change, unreadable: true })),
  })
    .filter(({ state, isOutdated }) => !isOutdated && FAILED_STATES.includes(state))
    .map(({ summary }) => summary);
}

/** Reads the requests that are newly approved or updated. With `recheck`, it also reads some of the others again. */
export async function readHolds(
  source: ListSource,
  openRows: Row[],
  known: Map<number, Holds> | undefined,
  { recheck, now }: { recheck: boolean; now: number },
): Promise<Map<number, Holds>> {
  // The server cannot list by approval. An extension may approve a request that has no Ship It.
  const hasShipIts = openRows.filter(isApproved).every((row) => row.shipIts > 0);
  const list = narrowed(source, { "issue-open-count": 0, ...(hasShipIts && { "ship-it-count-gt": 0 }) });
  const approved = openRows.filter(isApproved);
  const holds = new Map(approved.flatMap(({ id }) => (known?.has(id) ? [[id, known.get(id) as Holds]] : [])));
  const due = recheck ? leastRecentlyRead(approved, holds, ROWS_PER_ROUND) : [];

  for (const range of toRanges(
    approved,
    (row) => due.includes(row) || holds.get(row.id)?.updated !== row.updated,
  )) {
    let found = await readRange(list, range, false);
    // Which revision a check ran on costs twice as much again, and matters only if it has failed.
    const unsure = range.filter((row) => {
      const request = found.get(row.id);
      return request && row.revision !== 1 && failedChecks(request).length > 0;
    });
    if (unsure.length > 0) found = new Map([...found, ...(await readRange(list, unsure, true))]);

    for (const { id, updated } of range) {
      const request = found.get(id);
      if (!request) continue;
      const openDependencies = request.depends_on
        .filter(({ status }) => status === "pending")
        .map(({ id }) => id);
      holds.set(id, { failedChecks: failedChecks(request), openDependencies, updated, readAt: now });
    }
  }
  return holds;
}
