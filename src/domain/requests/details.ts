// What a row shows beyond the server's list. Each part costs the server extra, so it is read only for rows on
// screen.

import type { Change, Diff, Review, StatusUpdate } from "../../api/types.ts";
import { currentChecks, namesOfFailed } from "../review/latestChecks.ts";
import { HOUR, MINUTE } from "../time.ts";
import type { Row } from "./row.ts";

/** The lines are absent if the server did not count them for every file. */
export interface DiffSize {
  files: number;
  added?: number;
  removed?: number;
}

export interface RowDetails {
  /** The number of the newest diff, or 0. A row from the poll does not have it. */
  revision: number;
  /** The names of the checks that failed on the newest revision. */
  failedChecks: string[];
  /** Whether every Ship It is older than the newest revision. */
  isShipItStale: boolean;
  /** When to ask again. A check's result is not an update, so no poll finds it. */
  expires: number;
}

export interface DetailedRequest {
  status_updates?: StatusUpdate[];
  diffs?: Pick<Diff, "revision" | "timestamp">[];
  changes?: Change[];
  reviews?: Pick<Review, "timestamp" | "ship_it">[];
}

/** A build may take this long to report that it has started. */
const CHECKS_START_WITHIN = 15 * MINUTE;

export function hasDetails(row: Row): boolean {
  return row.status === "pending" && row.published && row.revision !== 0;
}

/** Changes whenever the details that were read for a row no longer apply to it. */
export function detailsKey(row: Row): string {
  return `${row.id} ${row.revision ?? row.updated} ${row.shipIts}`;
}

export function sizeKey(requestId: number, revision: number | undefined): string {
  return `${requestId} ${revision}`;
}

export function toDetails(row: Row, request: DetailedRequest, now: number): RowDetails {
  const { diffs = [], reviews = [] } = request;
  const checks = currentChecks(request);
  const lastShipIt = reviews.findLast((review) => review.ship_it);
  const isSettled =
    checks.length > 0
      ? checks.every(({ state }) => state === "done-success")
      : now - row.updated > CHECKS_START_WITHIN;
  return {
    revision: row.revision ?? Math.max(0, ...diffs.map(({ revision }) => revision)),
    failedChecks: namesOfFailed(checks),
    isShipItStale:
      lastShipIt !== undefined &&
      diffs.some(({ timestamp }) => Date.parse(timestamp) > Date.parse(lastShipIt.timestamp)),
    expires: now + (isSettled ? HOUR : MINUTE),
  };
}
