// Turns lists of requests into what one board of the wall (the display for a team's room) shows: its columns,
// the reviewers' load, the medians and a chart.

import type { Feed } from "../requests/feed.ts";
import type { Row } from "../requests/row.ts";
import { midnight } from "../time.ts";
import { type Checks, type Dependency, isApproved } from "./holds.ts";
import { type Comparison, comparePeriods, type FirstReview, needsFirstReview, PERIOD_DAYS } from "./pace.ts";
import type { WallSettings } from "./settings.ts";
import { timeBetween, type WorkingHours } from "./workingHours.ts";

export const COLUMNS = {
  review: "Needs review",
  work: "Needs work",
  ready: "Ready to land",
  landed: "Landed today",
} as const;

export type ColumnId = keyof typeof COLUMNS;

export const CHART_DAYS = 2 * PERIOD_DAYS;

/** What is read from the server for one board. */
export interface BoardFacts {
  open: Feed;
  /** Requests of any status that were updated in the days of the chart. */
  recent: Feed;
  /** Those of the approved requests in `open`, by ID. */
  checks: Map<number, Checks>;
  dependencies: Map<number, Dependency>;
  /** For the requests in `recent`, by ID. */
  firstReviews: Map<number, FirstReview>;
}

export interface Card {
  row: Row;
  /** When its wait began, or when it landed. */
  since: number;
  waited: number;
  overdue: boolean;
  /** Only an approved request has these. */
  failedChecks: string[];
  openDependencies: number[];
}

export interface Board {
  /** `partial` marks a figure that is a lower bound, because the list was too long to read to its end. */
  columns: Record<ColumnId, { cards: Card[]; partial: boolean }>;
  /**
   * How many requests wait for each reviewer. The entry without a name counts those assigned only to groups.
   */
  load: { name?: string; count: number; overdue: number }[];
  days: { day: number; opened: number; landed: number; partial: boolean }[];
  pace: { firstReview: Comparison; landing: Comparison };
}

export function columnOf(row: Row, failedChecks: string[] = []): Exclude<ColumnId, "landed"> {
  if (row.openIssues > 0 || failedChecks.length > 0) return "work";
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
  // By name, so that the wall ranks nobody.
  return [...load.values()].sort((a, b) => (a.name ?? "").localeCompare(b.name ?? ""));
}

function paceOf({ recent, firstReviews }: BoardFacts, now: number, hours?: WorkingHours): Board["pace"] {
  const published = recent.rows.filter((row) => row.published);
  const listedAfter = recent.complete ? 0 : (recent.rows.at(-1)?.updated ?? now);
  // A request's first review is no later than its last update.
  const unread = published.find((row) => needsFirstReview(row, firstReviews.get(row.id)));
  const reviewed = published.flatMap(({ id, added }) => {
    const at = firstReviews.get(id)?.at;
    return at ? { from: added, to: at } : [];
  });
  const landed = published
    .filter((row) => row.status === "submitted")
    .map((row) => ({ from: row.added, to: landedAt(row) }));
  return {
    firstReview: comparePeriods(reviewed, { now, hours, knownAfter: unread?.updated ?? listedAfter }),
    landing: comparePeriods(landed, { now, hours, knownAfter: listedAfter }),
  };
}

export function toBoard(
  facts: BoardFacts,
  now: number,
  { threshold, workingHours }: Pick<WallSettings, "threshold" | "workingHours">,
): Board {
  const { open, recent, checks, dependencies } = facts;
  const waitingCard = (row: Row): Card => {
    const failedChecks = (isApproved(row) && checks.get(row.id)?.failedChecks) || [];
    const openDependencies =
      (isApproved(row) && row.dependsOn?.filter((id) => dependencies.get(id)?.isOpen)) || [];
    const since = waitingSince(row);
    const waited = timeBetween(since, now, workingHours);
    return { row, since, waited, overdue: waited > threshold, failedChecks, openDependencies };
  };
  // A token can see its owner's unpublished requests, which must not appear on a shared screen.
  const published = recent.rows.filter((row) => row.published);
  const landed = published.filter((row) => row.status === "submitted");
  const waiting = open.rows
    .filter((row) => row.published)
    .map(waitingCard)
    .sort((a, b) => a.since - b.since || a.row.id - b.row.id);
  const column = (id: ColumnId): Board["columns"][ColumnId] => ({
    cards: waiting.filter(({ row, failedChecks }) => columnOf(row, failedChecks) === id),
    partial: !open.complete,
  });
  const isPartial = (day: number): boolean => !recent.complete && day <= (recent.rows.at(-1)?.updated ?? now);

  const today = midnight(now);
  const landedToday = landed
    .map((row) => ({
      row,
      since: landedAt(row),
      waited: 0,
      overdue: false,
      failedChecks: [],
      openDependencies: [],
    }))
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
    pace: paceOf(facts, now, workingHours),
  };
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
