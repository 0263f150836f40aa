import { SECOND } from "../time.ts";
import { byId, type Row } from "./row.ts";

/**
 * The rows loaded so far from one of the server's lists, most recently updated first. The server pages by
 * offset, but every update shifts the offsets, so the next page is requested by the time of the last row
 * instead.
 */
export interface Feed {
  rows: Row[];
  /**
   * How many requests the whole list has. It can be too high, since duplicates are only found once they are
   * loaded.
   */
  total: number;
  complete: boolean;
}

export interface Slice {
  size: number;
  start?: number;
  /** Only rows updated before this time. */
  before?: number;
}

/** Loads part of a list as the server returns it, with duplicates in both the rows and the total. */
export type ReadSlice = (slice: Slice) => Promise<{ rows: Row[]; total: number }>;

/** The most rows that the server puts on a page. */
export const FULL_PAGE = 200;
/**
 * If many rows were updated in the same second, this many are loaded again to check that the offset has not
 * shifted.
 */
const OVERLAP = 10;
const SMALLEST_PAGE = 5;

/** Counts the rows as the server does. Its lists can repeat a request, and it counts every repeat. */
export function listedLength(rows: Row[]): number {
  return rows.reduce((sum, row) => sum + (row.copies ?? 1), 0);
}

function repeats(rows: Row[]): number {
  return listedLength(rows) - rows.length;
}

/** Removes duplicates, and records in `copies` how often each request was listed. */
export function distinct(listed: Row[]): Row[] {
  const rows = new Map<number, Row>();
  for (const row of listed) {
    const first = rows.get(row.id);
    rows.set(row.id, first ? { ...first, copies: (first.copies ?? 1) + 1 } : row);
  }
  return [...rows.values()];
}

/** A page can end in the middle of a row's duplicates, so the larger count is the right one. */
function withMostCopies(row: Row, other: Row | undefined): Row {
  return other?.copies && other.copies > (row.copies ?? 1) ? { ...row, copies: other.copies } : row;
}

function toFeed(rows: Row[], listedTotal: number, complete: boolean): Feed {
  return { rows, total: complete ? rows.length : listedTotal - repeats(rows), complete };
}

/** Loads the first page. If its last row is in `known`, the rows after that one are kept. */
export async function readFirstPage(read: ReadSlice, size: number, known?: Feed): Promise<Feed> {
  const page = await read({ size });
  const head = toFeed(distinct(page.rows), page.total, page.rows.length >= page.total);
  const last = head.rows.at(-1);
  if (!known || !last || head.complete) return head;

  const overlapIndex = known.rows.findIndex((row) => row.id === last.id && row.updated === last.updated);
  if (overlapIndex < 0) return head;
  const inHead = byId(head.rows);
  const tail = known.rows.slice(overlapIndex + 1).filter((row) => !inHead.has(row.id));
  const rows = [...head.rows.slice(0, -1), withMostCopies(last, known.rows[overlapIndex]), ...tail];
  return toFeed(rows, page.total, known.complete && listedLength(rows) >= page.total);
}

/** Adds the next page. */
export async function readMore(read: ReadSlice, size: number, feed: Feed): Promise<Feed> {
  const last = feed.rows.at(-1);
  if (!last) return readFirstPage(read, size);
  const seen = byId(feed.rows);
  // The server's times are cut to whole seconds, so ask again for the whole second of the last row.
  const rowsInLastSecond = listedLength(feed.rows.filter((row) => row.updated === last.updated));
  const overlap = Math.min(rowsInLastSecond, OVERLAP);
  const slice = { before: last.updated + SECOND, size: Math.min(size + overlap, FULL_PAGE) };

  for (let start = rowsInLastSecond - overlap; ; ) {
    const page = await read({ ...slice, start });
    if (start > 0 && !seen.has(page.rows[0]?.id ?? 0)) {
      start = Math.max(0, start - slice.size);
      continue;
    }
    const added = distinct(page.rows).filter((row) => !seen.has(row.id));
    const complete = page.rows.length === 0 || start + page.rows.length >= page.total;
    if (added.length === 0 && !complete) {
      start += Math.max(1, page.rows.length - 1);
      continue;
    }
    // The previous page may have ended in the middle of its last row's duplicates. Count the ones that it
    // missed.
    const missedCopies = start + page.rows.findLastIndex(({ id }) => id === last.id) + 1 - rowsInLastSecond;
    const lastWithAllCopies =
      missedCopies > 0 ? { ...last, copies: (last.copies ?? 1) + missedCopies } : last;
    const rows = [...feed.rows.slice(0, -1), lastWithAllCopies, ...added];
    const listedTotal = listedLength(feed.rows) - rowsInLastSecond + page.total;
    const longer = toFeed(rows, listedTotal, complete);
    // If the list got shorter, a request that we had not loaded yet may have moved to the top, so load the
    // top again.
    return listedTotal < feed.total + repeats(feed.rows) ? readFirstPage(read, FULL_PAGE, longer) : longer;
  }
}

/** Loads pages until the list ends or the feed has `limit` rows. */
export async function readUpTo(read: ReadSlice, limit: number, size = FULL_PAGE, from?: Feed): Promise<Feed> {
  let feed = from ?? (await readFirstPage(read, Math.min(size, limit)));
  while (!feed.complete && feed.rows.length < limit) {
    // Never ask for only one or two rows, or a series of duplicates would take one call each.
    feed = await readMore(read, Math.min(size, Math.max(limit - feed.rows.length, SMALLEST_PAGE)), feed);
  }
  return feed.rows.length > limit ? { ...feed, rows: feed.rows.slice(0, limit), complete: false } : feed;
}
