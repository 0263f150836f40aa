import { SECOND } from "../time.ts";
import { byId, type Row } from "./row.ts";

/**
 * The top of one of the server's lists, newest update first. The server pages by offset, and every
 * update shifts the offsets, so a feed goes on from the time of its last row instead.
 */
export interface Feed {
  rows: Row[];
  /** How long the whole list is. */
  total: number;
  complete: boolean;
}

export interface Slice {
  size: number;
  start?: number;
  /** Only rows updated before this time. */
  before?: number;
}

export type ReadSlice = (slice: Slice) => Promise<{ rows: Row[]; total: number }>;

/** The most that the server puts on a page. */
export const FULL_PAGE = 200;
/** Rows read twice where many share one second, to prove that the offset has not slipped. */
const OVERLAP = 10;

/** Reads the top of the list, and keeps the older rows of `known` where the two join up. */
export async function readHead(read: ReadSlice, size: number, known?: Feed): Promise<Feed> {
  const { rows, total } = await read({ size });
  const head = { rows, total, complete: rows.length >= total };
  const last = rows.at(-1);
  if (!known || !last || head.complete) return head;

  const joint = known.rows.findIndex((row) => row.id === last.id && row.updated === last.updated);
  if (joint < 0) return head;
  const inHead = byId(rows);
  const tail = known.rows.slice(joint + 1).filter((row) => !inHead.has(row.id));
  return { rows: [...rows, ...tail], total, complete: known.complete && rows.length + tail.length >= total };
}

/** Adds the next page. */
export async function readMore(read: ReadSlice, size: number, feed: Feed): Promise<Feed> {
  const last = feed.rows.at(-1);
  if (!last) return readHead(read, size);
  const seen = byId(feed.rows);
  // The server hides the fractions of its times, so the last row's whole second is asked for again.
  const ties = feed.rows.filter((row) => row.updated === last.updated).length;
  const slice = { before: last.updated + SECOND, size: Math.min(size + Math.min(ties, OVERLAP), FULL_PAGE) };

  for (let start = Math.max(0, ties - OVERLAP); ; ) {
    const { rows, total } = await read({ ...slice, start });
    if (start > 0 && !seen.has(rows[0]?.id ?? 0)) {
      start = Math.max(0, start - slice.size);
      continue;
    }
    const added = rows.filter((row) => !seen.has(row.id));
    const complete = rows.length === 0 || start + rows.length >= total;
    if (added.length === 0 && !complete) {
      start += Math.max(1, rows.length - 1);
      continue;
    }
    const longer = { rows: [...feed.rows, ...added], total: feed.rows.length - ties + total, complete };
    // Fewer are left than there were: one that we had yet to see may have moved to the top.
    return longer.total < feed.total ? readHead(read, FULL_PAGE, longer) : longer;
  }
}

/** Reads on until the list ends or `limit` rows are there. */
export async function readUpTo(read: ReadSlice, limit: number, size = FULL_PAGE, from?: Feed): Promise<Feed> {
  let feed = from ?? (await readHead(read, Math.min(size, limit)));
  while (!feed.complete && feed.rows.length < limit) feed = await readMore(read, size, feed);
  return feed;
}
