// What holds an approved request back from landing: failed checks, and dependencies that are still open.

import type { Row } from "../requests/row.ts";

export interface Checks {
  failedChecks: string[];
  /** The row's time of update when these were read. */
  updated: number;
  readAt: number;
}

export interface Dependency {
  /** False also for one that the wall may not see. */
  isOpen: boolean;
  readAt: number;
}

export function isApproved(row: Row): boolean {
  return row.published && row.approved && row.openIssues === 0;
}

/**
 * Picks neighbouring rows to read again, from the one that was read longest ago. A check's result does not
 * count as an update of the request, so only reading it again finds one.
 */
export function leastRecentlyRead(rows: Row[], checks: Map<number, Checks>, count: number): Row[] {
  const times = rows.map(({ id }) => checks.get(id)?.readAt ?? 0);
  const start = Math.max(0, Math.min(times.indexOf(Math.min(...times)), rows.length - count));
  return rows.slice(start, start + count);
}
