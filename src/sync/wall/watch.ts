import { ClientError, hasStatus, isTransient, type ReviewBoardServer } from "../../api/index.ts";
import { isAnyMissing } from "../../domain/requests/row.ts";
import { HOUR, MINUTE, SECOND } from "../../domain/time.ts";
import type { BoardFilter, WallSettings } from "../../domain/wall/settings.ts";
import { backoff } from "../backoff.ts";
import { type Clock, startPoller } from "../poller.ts";
import type { BoardData, RefreshDepth } from "./board.ts";

// In an hour with no changes, a wall makes 240 checks of the board being shown, 80 for updates, 30 of the
// session, 12 of approved requests' checks (one or two calls each), and 6 for other changes that do not alter a
// request's update time (about 5 calls each). These numbers do not depend on the number of boards.
const INTERVAL = 15 * SECOND;
const DEEPER_EVERY: [RefreshDepth, number][] = [
  ["updates", 45 * SECOND],
  ["holds", 5 * MINUTE],
  ["silent", 10 * MINUTE],
  ["all", 2 * HOUR],
];
const CHECK_ACCESS_EVERY = 2 * MINUTE;
/**
 * The pause after the server refuses access. It locks an IP address out after five failed sign-ins in a
 * minute, and several walls may share an address.
 */
const AFTER_REFUSAL = 2 * MINUTE;

/** The server has ended a session that was started with a token. */
export class RevokedError extends ClientError {
  override name = "RevokedError";
}

export function isRefusal(error: unknown): boolean {
  return error instanceof RevokedError || hasStatus(error, 401);
}

export interface WallAccess {
  server: ReviewBoardServer;
  /** Sets up `server`, and throws if the wall no longer has access. */
  check: () => Promise<void>;
}

export interface WatchOptions extends Pick<WallSettings, "boards" | "rotation"> {
  checkAccess: WallAccess["check"];
  readBoard: (board: BoardFilter, known: BoardData | undefined, depth: RefreshDepth) => Promise<BoardData>;
  clock: Clock;
  isPaused: () => boolean;
  /** Where the boards' data is kept. */
  cache: {
    get: (board: BoardFilter) => BoardData | undefined;
    set: (board: BoardFilter, data: BoardData) => void;
  };
  /** Says which board to show, and why its last refresh failed, if it did. */
  onShow: (index: number, error: unknown) => void;
}

/**
 * Returns a function that says when a new period has begun: it then returns the number of periods so far, and
 * otherwise undefined.
 */
function periodCounter(clock: Clock, period: number): () => number | undefined {
  let last = clock.now();
  let count = 0;
  return () => {
    // Allow half an interval of slack, or the time that a refresh takes would delay the next one by a whole
    // interval.
    if (Math.abs(clock.now() - last) < period - INTERVAL / 2) return undefined;
    last = clock.now();
    return ++count;
  };
}

function pauseAfter(error: unknown, failures: number): number {
  if (isRefusal(error)) return AFTER_REFUSAL;
  return isTransient(error) ? backoff(failures, error, INTERVAL) : 0;
}

/** Keeps a wall's boards current and turns from one to the next. Returns the function that stops it. */
export function watchWall({
  checkAccess,
  readBoard,
  boards,
  rotation,
  clock,
  isPaused,
  cache,
  onShow,
}: WatchOptions): () => void {
  const isCheckDue = periodCounter(clock, CHECK_ACCESS_EVERY);
  const deeper = DEEPER_EVERY.map(([depth, period]) => ({ depth, round: periodCounter(clock, period) }));
  let isChecked = false;
  let isStopped = false;

  const read = async (index: number, depth: RefreshDepth): Promise<void> => {
    const board = boards[index] ?? {};
    const known = cache.get(board);
    const data = await readBoard(board, known, depth);
    // On a site that allows anonymous reading, an ended session gives no error and only makes requests
    // disappear, so check the session.
    if (known && isAnyMissing(known.open.rows, data.open.rows)) await checkAccess();
    if (!isStopped) cache.set(board, data);
  };

  const refresh = async (index: number): Promise<void> => {
    if (isCheckDue() || !isChecked) await checkAccess();
    isChecked = true;
    await read(index, "columns");
    // Each deeper refresh goes to the next board in turn. Errors are ignored here: each board reports its
    // errors when it is shown.
    for (const { depth, round } of deeper) {
      const count = round();
      if (count) await read(count % boards.length, depth).catch(() => {});
    }
  };

  let turns = 0;
  let failure: { error: unknown; count: number; until: number } | undefined;
  // This handles its own backoff instead of throwing to the poller, so that the boards keep rotating during a
  // failure.
  const poll = async (): Promise<void> => {
    const startedAt = clock.now();
    const index = Math.floor(turns++ / Math.round(rotation / INTERVAL)) % boards.length;
    if (!failure || startedAt >= failure.until) {
      try {
        await refresh(index);
        failure = undefined;
      } catch (error) {
        const count = failure?.count ?? 0;
        failure = { error, count: count + 1, until: startedAt + pauseAfter(error, count) };
        isChecked &&= isTransient(error) || hasStatus(error, 403) || hasStatus(error, 404);
      }
    }
    if (!isStopped) onShow(index, failure?.error);
  };

  const stop = startPoller({ poll, interval: INTERVAL, clock, isPaused, immediately: true });
  return () => {
    isStopped = true;
    stop();
  };
}
