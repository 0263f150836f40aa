// Turns lists of requests into what one board of the wall (the display for a team's room) shows: its columns,
// the reviewers' load and a chart.

import type { Feed } from "../requests/feed.ts";
import type { Row } from "../requests/row.ts";
import { DAY, HOUR, MINUTE, midnight } from "../time.ts";

export const COLUMNS = {
  review: "Needs review",
  work: "Needs work",
  ready: "Ready to land",
  landed: "Landed today",
} as const;

export type ColumnId = keyof typeof COLUMNS;

export const CHART_DAYS = 14;

export interface Card {
  row: Row;
  /** When its wait began, or when it landed. */
  since: number;
  overdue: boolean;
}

export interface Board {
  /** `partial` marks a figure that is a lower bound, because the list was too long to read to its end. */
  columns: Record<ColumnId, { cards: Card[]; partial: boolean }>;
  /**
   * How many requests wait for each reviewer. The entry without a name counts those assigned only to groups.
   */
  load: { name?: string; count: number; overdue: number }[];
  days: { day: number; opened: number; landed: number; partial: boolean }[];
}

export function columnOf(row: Row): Exclude<ColumnId, "landed"> {
  if (row.openIssues > 0) return "work";
  return row.approved ? "ready" : "review";
}

/** A comment does not restart the wait for a review. A new revision does. */
function waitingSince(row: Row): number {
  return columnOf(row) === "review" ? Math.max(row.added, ...(row.history?.revisions ?? [])) : row.updated;
}

/** Prefers the closing time, since a later comment changes `updated` too. */
function landedAt(row: Row): number {
  return row.history?.closed ?? row.updated;
}

function loadOf(cards: Card[]): Board["load"] {
  const load = new Map<string | undefined, Board["load"][number]>();
  for (const { row, overdue } of cards) {
    for (const name of row.people.length > 0 ? row.people : [undefined]) {
      const share = load.get(name) ?? { name, count: 0, overdue: 0 };
      load.set(name, { name, count: share.count + 1, overdue: share.overdue + Number(overdue) });
    }
  }
  return [...load.values()].sort((a, b) => b.count - a.count || (a.name ?? "").localeCompare(b.name ?? ""));
}

/**
 * Builds a board from its open requests and from all its requests that were updated during the days of the
 * chart.
 */
export function toBoard(open: Feed, recent: Feed, now: number, threshold: number): Board {
  // A token can see its owner's unpublished requests, which must not appear on a shared screen.
  const published = recent.rows.filter((row) => row.published);
  const landed = published.filter((row) => row.status === "submitted");
  const waiting = open.rows
    .filter((row) => row.published)
    .map((row) => ({ row, since: waitingSince(row), overdue: now - waitingSince(row) > threshold }))
    .sort((a, b) => a.since - b.since || a.row.id - b.row.id);
  const column = (id: ColumnId): Board["columns"][ColumnId] => ({
    cards: waiting.filter(({ row }) => columnOf(row) === id),
    partial: !open.complete,
  });
  const isPartial = (day: number): boolean => !recent.complete && day <= (recent.rows.at(-1)?.updated ?? now);

  const today = midnight(now);
  const landedToday = landed
    .map((row) => ({ row, since: landedAt(row), overdue: false }))
    .filter(({ since }) => since >= today)
    .sort((a, b) => b.since - a.since);
  const days = Array.from({ length: CHART_DAYS }, (_, index) => {
    const day = midnight(now, index + 1 - CHART_DAYS);
    const next = midnight(day, 1);
    const count = (times: number[]): number => times.filter((time) => time >= day && time < next).length;
    return {
      day,
      opened: count(published.map((row) => row.added)),
      landed: count(landed.map(landedAt)),
      partial: isPartial(day),
    };
  });
  const review = column("review");
  return {
    columns: {
      review,
      work: column("work"),
      ready: column("ready"),
      landed: { cards: landedToday, partial: isPartial(today) },
    },
    load: loadOf(review.cards),
    days,
  };
}

/** Short enough to read from afar: 5m, 26h, 3d. */
export function shortDuration(elapsed: number): string {
  if (elapsed < HOUR) return `${Math.max(0, Math.floor(elapsed / MINUTE))}m`;
  return elapsed < 2 * DAY ? `${Math.floor(elapsed / HOUR)}h` : `${Math.floor(elapsed / DAY)}d`;
}

/**
 * Returns the page to show after it has been turned `turns` times. A short last page is filled up with items
 * from the page before.
 */
export function pageOf<T>(
  items: T[],
  perPage: number,
  turns: number,
): { items: T[]; page: number; pages: number } {
  const pages = Math.max(1, Math.ceil(items.length / perPage));
  const page = turns % pages;
  const start = Math.max(0, Math.min(page * perPage, items.length - perPage));
  return { items: items.slice(start, start + perPage), page: page + 1, pages };
}
