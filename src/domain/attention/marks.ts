// What the browser remembers about each request for the inbox: whether it was read, archived or muted.

import type { Row } from "../requests/row.ts";

/** By request ID, the time of the last update that was seen. */
export type ReadMarks = Record<number, number>;

export type HiddenState = "archived" | "muted";

/** By request ID: whether it is archived or muted, and its last update time when the user hid it. */
export type HiddenMarks = Record<number, { as: HiddenState; updated: number }>;

/** Enough for months of a busy reviewer's work, and only a few dozen kilobytes. */
export const MAX_MARKS = 3000;

/** Keeps at most `MAX_MARKS` marks, dropping those of the least recently updated requests. */
export function keepNewestMarks<T>(marks: Record<number, T>, timeOf: (mark: T) => number): Record<number, T> {
  const entries = Object.entries(marks);
  if (entries.length <= MAX_MARKS) return marks;
  return Object.fromEntries(entries.sort(([, a], [, b]) => timeOf(b) - timeOf(a)).slice(0, MAX_MARKS));
}

/** As on the server, new activity brings back an archived request but not a muted one. */
export function hiddenStateOf(row: Pick<Row, "id" | "updated">, marks: HiddenMarks): HiddenState | undefined {
  const mark = marks[row.id];
  return mark && (mark.as === "muted" || row.updated <= mark.updated) ? mark.as : undefined;
}

/** True if something happened after the user last opened the request or published on it. */
export function isUnread(row: Row, username: string, marks: ReadMarks): boolean {
  const opened = marks[row.id];
  if (opened === undefined && (row.status !== "pending" || !row.published)) return false;
  const ownReviews = row.history?.reviews.filter(({ user }) => user === username).map(({ at }) => at) ?? [];
  const ownUpdates = row.author === username ? [row.added, ...(row.history?.revisions ?? [])] : [];
  return row.updated > Math.max(opened ?? 0, ...ownReviews, ...ownUpdates);
}
