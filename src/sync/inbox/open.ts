import { type Feed, FULL_PAGE, readFirstPage, readUpTo } from "../../domain/requests/feed.ts";
import { byId, keepHistory, needsHistory, type Row, replaceRows } from "../../domain/requests/row.ts";
import { HOUR } from "../../domain/time.ts";
import { type Expansion, withHistory } from "../requests/history.ts";
import { applyUpdates, isOpen, readAfresh, readUpdates, withSilentChanges } from "../requests/refresh.ts";
import { type ListSource, sliceReader } from "../requests/rows.ts";
import { type Account, type Direction, openRequestsSource } from "./account.ts";
import { withMyReviews } from "./myReviews.ts";

/** The user's incoming or outgoing open requests, with enough history to tell whose turn it is on each. */
export interface OpenRequests extends Feed {
  /** When loading began, by this machine's clock. */
  readAt: number;
  /** When every row was last read. */
  readAllAt: number;
}

export interface OpenOptions {
  /** How many requests to load, most recently updated first. */
  limit: number;
  now: number;
  /** Called with partial results that are worth showing before loading ends. */
  onProgress?: (sofar: OpenRequests) => void;
}

/**
 * A list this short is always reloaded in full, which takes one call and costs no more than asking what
 * changed.
 */
const FIRST_PAGE = 30;
/**
 * How many rows get their history first, to fill the screen. Fewer outgoing ones, since they need more
 * history.
 */
const FIRST_SHOWN: Record<Direction, number> = { incoming: 15, outgoing: 10 };
/**
 * Saving a draft does not change a request's update time, so each refresh checks this many of the user's
 * requests.
 */
const DRAFTS_CHECKED = 60;
/**
 * A periodic full reload catches changes that nothing else detects, such as approval by an extension's rule.
 */
const READ_ALL_EVERY = 4 * HOUR;

/**
 * Adds the history that a reviewer's inbox needs: the user's latest review, and the diff revisions if one may
 * be newer than that review.
 */
async function withReviewerHistory(account: Account, rows: Row[]): Promise<Row[]> {
  const { username } = account;
  const source = openRequestsSource(account, "incoming");
  const mayBeRevised = (row: Row): boolean => {
    const review = row.history?.reviews.findLast(({ user }) => user === username);
    if (!review || row.revision === 0) return false;
    return row.revision === 1 ? row.updated > review.at : row.updated >= review.at;
  };
  const listed = await withMyReviews(account, rows);
  const reviewed = await withHistory(source, listed, (row) => [
    row.author !== username && needsHistory(row, "myReviews") && "reviews",
  ]);
  return withHistory(source, reviewed, (row) => [mayBeRevised(row) && needsHistory(row, "diffs") && "diffs"]);
}

/**
 * The history that an author's inbox needs for a row. Reviews are needed only if approval and issue counts do
 * not show whose turn it is. Revisions show which updates were the author's own.
 */
function authorNeeds(row: Row): (Expansion | false)[] {
  const isUndecided = row.published && !row.approved && row.openIssues + row.issuesToVerify === 0;
  return [
    needsHistory(row, "draft") && "draft",
    isUndecided && needsHistory(row, "reviews") && "reviews",
    row.revision !== 0 && row.updated > row.added && needsHistory(row, "diffs") && "diffs",
  ];
}

/** Adds the history that tells whose turn it is, to rows of the user's incoming or outgoing requests. */
export function withNeededHistory(account: Account, side: Direction, rows: Row[]): Promise<Row[]> {
  if (side === "incoming") return withReviewerHistory(account, rows);
  return withHistory(openRequestsSource(account, side), rows, authorNeeds);
}

/** Asks again for the drafts of the rows whose history was kept from `known`. */
function withCurrentDrafts(source: ListSource, rows: Row[], known: Row[]): Promise<Row[]> {
  const before = byId(known);
  const recent = byId(rows.slice(0, DRAFTS_CHECKED));
  const wasKept = (row: Row): boolean => row.history === before.get(row.id)?.history;
  return withHistory(source, rows, (row) => [
    (!row.published || (recent.has(row.id) && wasKept(row))) && "draft",
  ]);
}

/**
 * Loads the incoming or outgoing open requests. Given an earlier result in `known`, it asks only for what has
 * changed.
 */
export async function readOpenRequests(
  account: Account,
  side: Direction,
  known: OpenRequests | undefined,
  { limit, now, onProgress }: OpenOptions,
): Promise<OpenRequests> {
  const source = openRequestsSource(account, side);
  const read = sliceReader(source);
  const complete = async (feed: Feed, readAllAt: number): Promise<OpenRequests> => {
    const rows = await withNeededHistory(account, side, feed.rows);
    return { ...feed, rows, readAt: now, readAllAt };
  };

  const readFirstTime = async (): Promise<OpenRequests> => {
    const head = await readFirstPage(read, FIRST_PAGE);
    if (head.rows.length <= FIRST_SHOWN[side] && head.complete) return complete(head, now);
    const first = await complete(
      { ...head, rows: head.rows.slice(0, FIRST_SHOWN[side]), complete: false },
      now,
    );
    onProgress?.(first);
    const started = { ...head, rows: replaceRows(head.rows, first.rows) };
    return complete(await readUpTo(read, limit, FULL_PAGE, started), now);
  };

  const readAgain = async (old: OpenRequests): Promise<OpenRequests> => {
    const [newest] = old.rows;
    if (!newest || (old.complete && old.rows.length < FIRST_PAGE)) {
      const feed = await readUpTo(read, limit, FULL_PAGE, await readFirstPage(read, FIRST_PAGE));
      return complete({ ...feed, rows: keepHistory(feed.rows, old.rows) }, now);
    }
    const updates = await readUpdates(source, newest.updated);
    if (!updates) return complete(await readAfresh(source, limit, old), now);
    const updated = await complete(applyUpdates(old, updates, isOpen), old.readAllAt);
    onProgress?.(updated);
    return Math.abs(now - old.readAllAt) < READ_ALL_EVERY
      ? complete(await withSilentChanges(source, limit, updated), old.readAllAt)
      : complete(await readAfresh(source, limit, updated), now);
  };

  if (!known) return readFirstTime();
  const result = await readAgain(known);
  if (side === "incoming") return result;
  return { ...result, rows: await withCurrentDrafts(source, result.rows, known.rows) };
}
