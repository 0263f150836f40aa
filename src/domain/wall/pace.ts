// How quickly a team reviews and lands, in the last seven days and in the seven before.

import type { Row } from "../requests/row.ts";
import { midnight } from "../time.ts";
import { timeBetween, type WorkingHours } from "./workingHours.ts";

export const PERIOD_DAYS = 7;

/** `at` is absent if the request had no review when it was last `updated`. */
export interface FirstReview {
  at?: number;
  updated: number;
}

export interface Median {
  /** Absent if there were no requests. */
  time?: number;
  count: number;
}

/** A period is absent if some of its requests are not loaded: the median of the others could be far off. */
export interface Comparison {
  current?: Median;
  previous?: Median;
}

export function needsFirstReview(row: Row, known: FirstReview | undefined): boolean {
  // Publishing a review updates the request.
  return row.published && row.updated > row.added && !known?.at && known?.updated !== row.updated;
}

function median(times: number[]): Median {
  const sorted = times.toSorted((a, b) => a - b);
  const middle = sorted.slice(Math.ceil(sorted.length / 2) - 1, Math.floor(sorted.length / 2) + 1);
  const time = middle.reduce((sum, value) => sum + value, 0) / middle.length;
  return { time: sorted.length > 0 ? time : undefined, count: sorted.length };
}

/** Each wait counts for the period in which it ended. All waits that ended after `knownAfter` must be given. */
export function comparePeriods(
  waits: { from: number; to: number }[],
  { now, knownAfter, hours }: { now: number; knownAfter: number; hours?: WorkingHours },
): Comparison {
  const period = (periodsAgo: number): Median | undefined => {
    const start = midnight(now, 1 - PERIOD_DAYS * (periodsAgo + 1));
    const end = midnight(start, PERIOD_DAYS);
    const ended = waits.filter(({ to }) => to >= start && to < end);
    return knownAfter < start ? median(ended.map(({ from, to }) => timeBetween(from, to, hours))) : undefined;
  };
  return { current: period(0), previous: period(1) };
}
