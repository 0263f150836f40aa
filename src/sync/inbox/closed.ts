import { FULL_PAGE, readFirstPage } from "../../domain/requests/feed.ts";
import { byId, type Row } from "../../domain/requests/row.ts";
import { DAY, iso } from "../../domain/time.ts";
import { isOpen, LOOK_BACK } from "../requests/refresh.ts";
import { narrowed, sliceReader } from "../requests/rows.ts";
import { type Account, type Direction, openRequestsSource } from "./account.ts";

/** The user's incoming or outgoing closed requests that were updated in the last week. */
export interface ClosedRequests {
  rows: Row[];
  /** The latest update of any status that was seen, by the server's clock. */
  newest: number;
  /** When the whole list was last loaded. Only a full load notices a deleted request. */
  readAllAt: number;
}

const RECENT = 7 * DAY;
/**
 * With more updates than this, most are of open requests, so it is cheaper to list the submitted and the
 * discarded requests separately.
 */
const MAX_UPDATES = 20;

export async function readClosedRequests(
  account: Account,
  side: Direction,
  known: ClosedRequests | undefined,
  now: number,
): Promise<ClosedRequests> {
  const from = now - RECENT;
  const since = (time: number, status: string, size: number) =>
    readFirstPage(
      sliceReader(narrowed(openRequestsSource(account, side), { status, "last-updated-from": iso(time) })),
      size,
    );
  const kept = known && Math.abs(now - known.readAllAt) < DAY ? known : undefined;

  const updates = await since(kept ? Math.max(from, kept.newest - LOOK_BACK) : from, "all", MAX_UPDATES);
  const newest = updates.rows[0]?.updated ?? kept?.newest ?? from;
  if (updates.complete) {
    const rows = [...byId([...(kept?.rows ?? []), ...updates.rows]).values()];
    const closed = rows.filter((row) => !isOpen(row) && row.updated >= from);
    return { rows: closed, newest, readAllAt: kept?.readAllAt ?? now };
  }
  const submitted = await since(from, "submitted", FULL_PAGE);
  const discarded = await since(from, "discarded", FULL_PAGE);
  return { rows: [...submitted.rows, ...discarded.rows], newest, readAllAt: now };
}
