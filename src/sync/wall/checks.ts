// Reads the checks of a board's approved requests. They come as expanded fields of the list, since
// a wall's token may read nothing else.

import type { Change, Diff, StatusUpdate } from "../../api/index.ts";
import type { Row } from "../../domain/requests/row.ts";
import { currentChecks, namesOfFailed } from "../../domain/review/latestChecks.ts";
import { type Checks, isApproved, leastRecentlyRead } from "../../domain/wall/holds.ts";
import { readAgain } from "../requests/history.ts";
import { toRanges } from "../requests/ranges.ts";
import { type ListSource, narrowed } from "../requests/rows.ts";

/** Keeps one round to one call, and to about half a second of the server's time. */
const ROWS_PER_ROUND = 15;

interface HeldRequest {
  id: number;
  status_updates: StatusUpdate[];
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
    "only-fields": [lists, "id,service_id,summary,state,timestamp"],
    "only-links": [lists, "change"],
    // What is expanded but is not among the fields is left out. These are the parts that the server can fail on.
    expand: [lists, "submitter,user,fields_changed"],
  });
}

function failedChecks(request: HeldRequest): string[] {
  return namesOfFailed(currentChecks(request));
}

/** Reads the requests that are newly approved or updated. With `recheck`, it also reads some of the others again. */
export async function readChecks(
  source: ListSource,
  openRows: Row[],
  known: Map<number, Checks> | undefined,
  { recheck, now }: { recheck: boolean; now: number },
): Promise<Map<number, Checks>> {
  // The server cannot list by approval. An extension may approve a request that has no Ship It.
  const hasShipIts = openRows.filter(isApproved).every((row) => row.shipIts > 0);
  const list = narrowed(source, { "issue-open-count": 0, ...(hasShipIts && { "ship-it-count-gt": 0 }) });
  const approved = openRows.filter(isApproved);
  const checks = new Map(
    approved.flatMap(({ id }) => (known?.has(id) ? [[id, known.get(id) as Checks]] : [])),
  );
  const due = recheck ? leastRecentlyRead(approved, checks, ROWS_PER_ROUND) : [];

  for (const range of toRanges(
    approved,
    (row) => due.includes(row) || checks.get(row.id)?.updated !== row.updated,
  )) {
    // Which revision a check ran on costs twice as much again, and matters only if it has failed.
    const hadFailure = range.some((row) => row.revision !== 1 && checks.get(row.id)?.failedChecks.length);
    let found = await readRange(list, range, hadFailure);
    const unsure = range.filter((row) => {
      const request = found.get(row.id);
      return request && row.revision !== 1 && failedChecks(request).length > 0;
    });
    if (!hadFailure && unsure.length > 0)
      found = new Map([...found, ...(await readRange(list, unsure, true))]);

    for (const { id, updated } of range) {
      const request = found.get(id);
      if (!request) continue;
      checks.set(id, { failedChecks: failedChecks(request), updated, readAt: now });
    }
  }
  return checks;
}
