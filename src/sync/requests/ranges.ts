import type { Row } from "../../domain/requests/row.ts";
import { iso, SECOND } from "../../domain/time.ts";
import { type ListSource, narrowed } from "./rows.ts";

// The API cannot list requests by number, so chosen rows are read as ranges of time.

/** A range is split only at a gap of this many unwanted rows. Loading fewer costs less than another call. */
const SMALLEST_GAP = 4;
/** Limits the number of calls, since each range takes at least one. */
const MAX_RANGES = 12;

/** Splits the wanted rows of a list at the widest gaps between them. */
export function toRanges(list: Row[], isWanted: (row: Row) => boolean): Row[][] {
  const wanted = list.flatMap((row, index) => (isWanted(row) ? { row, index } : []));
  const cuts = wanted
    .map(({ index }, at) => ({ at, gap: index - (wanted[at - 1]?.index ?? index) - 1 }))
    .filter(({ gap }) => gap >= SMALLEST_GAP)
    .sort((a, b) => b.gap - a.gap)
    .slice(0, MAX_RANGES - 1)
    .map(({ at }) => at)
    .sort((a, b) => a - b);
  const rows = wanted.map(({ row }) => row);
  return rows.length > 0 ? [0, ...cuts].map((start, at) => rows.slice(start, cuts[at])) : [];
}

/**
 * Filters the list to the narrowest range of times that holds these rows. A row that is updated leaves the
 * range.
 */
export function narrowedToRows(source: ListSource, rows: Row[]): ListSource {
  const updated = rows.map((row) => row.updated);
  const added = rows.map((row) => row.added);
  return narrowed(source, {
    "last-updated-from": iso(Math.min(...updated)),
    "last-updated-to": iso(Math.max(...updated) + SECOND),
    "time-added-from": iso(Math.min(...added)),
    "time-added-to": iso(Math.max(...added) + SECOND),
  });
}
