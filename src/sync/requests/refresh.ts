// Brings a feed (the rows loaded so far from one of the server's lists) up to date without loading all of it
// again.

import { type Feed, FULL_PAGE, listedLength, readFirstPage, readUpTo } from "../../domain/requests/feed.ts";
import { byId, keepHistory, newestFirst, type Row, replaceRows } from "../../domain/requests/row.ts";
import { iso, SECOND } from "../../domain/time.ts";
import { narrowedToRows, toRanges } from "./ranges.ts";
import { type ListSource, listOf, narrowed, sliceReader } from "./rows.ts";

/** An update can become visible after a later one, so a search for updates starts this much earlier. */
export const LOOK_BACK = 10 * SECOND;

/** The list's requests of any status that were updated since `time`. Undefined if there are more than a page. */
export async function readUpdates(source: ListSource, time: number): Promise<Row[] | undefined> {
  const since = narrowed(source, { status: "all", "last-updated-from": iso(time - LOOK_BACK) });
  const { rows, complete } = await readFirstPage(sliceReader(since), FULL_PAGE);
  return complete ? rows : undefined;
}

/** Moves updated requests to the top of a feed, or out of it where they no longer belong. */
export function applyUpdates(feed: Feed, updates: Row[], belongs: (row: Row) => boolean): Feed {
  const updated = byId(updates);
  const others = feed.rows.filter(({ id }) => !updated.has(id));
  const rows = [...keepHistory(updates.filter(belongs), feed.rows), ...others].sort(newestFirst);
  return { ...feed, rows, total: feed.complete ? rows.length : Math.max(feed.total, rows.length) };
}

export function isOpen(row: Row): boolean {
  return row.status === "pending";
}

/** Reloads the list from the start. Only the rows' history is kept from `known`. */
export async function readAfresh(source: ListSource, limit: number, known?: Feed): Promise<Feed> {
  const feed = await readUpTo(sliceReader(source), limit);
  return { ...feed, rows: keepHistory(feed.rows, known?.rows ?? []) };
}

/**
 * Returns the part of the list that the feed holds completely. An incomplete feed may have only some of the
 * rows that were updated in the same second as its oldest, so those rows are left out.
 */
export function contiguousPart(
  source: ListSource,
  { rows, complete }: Feed,
): { source: ListSource; rows: Row[] } {
  const last = rows.at(-1);
  if (complete || !last) return { source, rows };
  return {
    source: narrowed(source, { "last-updated-from": iso(last.updated + SECOND) }),
    rows: rows.filter((row) => row.updated > last.updated),
  };
}

/**
 * Resolving an issue does not change a request's update time, so reload the rows that have or had open
 * issues.
 */
async function withCurrentIssues(source: ListSource, rows: Row[]): Promise<Row[]> {
  const read = async (part: ListSource): Promise<Row[]> => (await readUpTo(sliceReader(part), Infinity)).rows;
  const found = await read(narrowed(source, { "issue-open-count-gt": 0 }));
  const stillOpen = byId(found);
  const mayBeSettled = (row: Row): boolean =>
    row.openIssues + row.issuesToVerify > 0 && !stillOpen.has(row.id);
  for (const range of toRanges(rows, mayBeSettled))
    found.push(...(await read(narrowedToRows(source, range))));
  return replaceRows(rows, found).sort(newestFirst);
}

async function matchesServerCount(source: ListSource, rows: Row[]): Promise<boolean> {
  return (await listOf(source).count(source.query)) === listedLength(rows);
}

/**
 * Applies the changes that do not alter a request's update time, and fills the feed up to `limit`. To detect
 * rare changes, such as a deletion, leaving a group, a star or a withdrawn Ship It, it asks the server to
 * count the requests, and those with a Ship It. If either count differs from the feed's, everything is
 * reloaded.
 */
export async function withSilentChanges(source: ListSource, limit: number, known: Feed): Promise<Feed> {
  const complete = known.complete && known.rows.length <= limit;
  const held = contiguousPart(source, { ...known, rows: known.rows.slice(0, limit), complete });
  const shipped = held.rows.filter((row) => row.shipIts > 0);
  const isIntact =
    (await matchesServerCount(held.source, held.rows)) &&
    (await matchesServerCount(narrowed(held.source, { "ship-it-count-gt": 0 }), shipped));
  if (!isIntact || held.rows.length === 0) return readAfresh(source, limit, known);

  const rows = await withCurrentIssues(held.source, held.rows);
  const feed = await readUpTo(sliceReader(source), limit, FULL_PAGE, { rows, total: rows.length, complete });
  return { ...feed, rows: keepHistory(feed.rows, known.rows) };
}
