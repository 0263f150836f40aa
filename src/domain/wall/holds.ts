// What holds an approved request back from landing: failed checks, and dependencies that are still open.

import type { Row } from "../requests/row.ts";

export interface Holds {
  failedChecks: string[];
  openDependencies: number[];
  /** The row's time of update when these were read. */
  updated: number;
  readAt: number;
}

export function isApproved(row: Row): boolean {
  return row.published && row.approved && row.openIssues === 0;
}

/**
 * Picks neighbouring rows to read again, from the one that was read longest ago. Neither a check's result nor a
 * dependency's landing counts as an update of the request, so only reading it again finds them.
 */
export function leastRecentlyRead(rows: Row[], holds: Map<number, Holds>, count: number): Row[] {
  const times = rows.map(({ id }) => holds.get(id)?.readAt ?? 0);
  const start = Math.max(0, Math.min(times.indexOf(Math.min(...times)), rows.length - count));
  return rows.slice(start, start + count);
}
