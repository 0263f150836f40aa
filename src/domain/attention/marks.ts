import type { Row } from "../requests/row.ts";

/** By request ID, the time of the last update that was seen. */
export type ReadMarks = Record<number, number>;

export type HiddenState = "archived" | "muted";

/** By request ID, how it was put away and the time of its last update then. */
export type HiddenMarks = Record<number, { as: HiddenState; updated: number }>;

/** Months of work for a busy reviewer, in a few dozen kilobytes. */
export const MAX_MARKS = 3000;

/** Forgets the marks of the requests that have been still the longest. */
export function keepNewestMarks<T>(marks: Record<number, T>, timeOf: (mark: T) => number): Record<number, T> {
  const entries = Object.entries(marks);
  if (entries.length <= MAX_MARKS) return marks;
  return Object.fromEntries(entries.sort(([, a], [, b]) => timeOf(b) - timeOf(a)).slice(0, MAX_MARKS));
}

/** As on the server, new activity ends an archiving but not a muting. */
export function hiddenStateOf(row: Row, marks: HiddenMarks): HiddenState | undefined {
  const mark = marks[row.id];
  return mark && (mark.as === "muted" || row.updated <= mark.updated) ? mark.as : undefined;
}

/** True where something happened after the person last opened the request or published on it. */
export function isUnread(row: Row, username: string, marks: ReadMarks): boolean {
  const opened = marks[row.id];
  if (opened === undefined && (row.status !== "pending" || !row.published)) return false;
  const ownReviews = row.history?.reviews.filter(({ user }) => user === username).map(({ at }) => at) ?? [];
  const ownUpdates = row.author === username ? [row.added, ...(row.history?.revisions ?? [])] : [];
  return row.updated > Math.max(opened ?? 0, ...ownReviews, ...ownUpdates);
}
