import { ClientError, hasStatus, isTransient, type ReviewBoardServer } from "../../api/index.ts";
import { isAnyMissing } from "../../domain/requests/row.ts";
import { HOUR, MINUTE, SECOND } from "../../domain/time.ts";
import type { BoardFilter, WallSettings } from "../../domain/wall/settings.ts";
import { backoff } from "../backoff.ts";
import { type Clock, startPoller } from "../poller.ts";
import type { BoardData, RefreshDepth } from "./board.ts";

// An idle hour: 240 looks at the board on show, 80 for updates, 30 at the session, and 6 for silent changes
// at about 5 calls each. The number of boards changes none of these.
const INTERVAL = 15 * SECOND;
const DEEPER_EVERY: [RefreshDepth, number][] = [
  ["updates", 45 * SECOND],
  ["silent", 10 * MINUTE],
  ["all", 2 * HOUR],
];
const CHECK_EVERY = 2 * MINUTE;
/** The server locks an address out after five failed sign-ins in a minute, and walls may share one. */
const AFTER_REFUSAL = 2 * MINUTE;

/** The server has ended the session that a token began. */
export class RevokedError extends ClientError {
  override name = "RevokedError";
}

export function isRefusal(error: unknown): boolean {
  return error instanceof RevokedError || hasStatus(error, 401);
}

export interface WallAccess {
  server: ReviewBoardServer;
  /** Readies `server`, and throws if the wall's right to read has ended. */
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
  /** Says which board to show, and why its last reading failed. */
  onShow: (index: number, error: unknown) => void;
}

/** Gives the count of periods so far when a new one has begun, and otherwise undefined. */
function every(clock: Clock, period: number): () => number | undefined {
  let last = clock.now();
  let count = 0;
  return () => {
    // A reading takes a moment, which must not put the next one off by a whole interval.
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
  const isCheckDue = every(clock, CHECK_EVERY);
  const deeper = DEEPER_EVERY.map(([depth, period]) => ({ depth, round: every(clock, period) }));
  let isChecked = false;
  let isStopped = false;

  const read = async (index: number, depth: RefreshDepth): Promise<void> => {
    const board = boards[index] ?? {};
    const known = cache.get(board);
    const data = await readBoard(board, known, depth);
    // Where anybody may read, a session that has ended looks like requests that have gone.
    if (known && isAnyMissing(known.open.rows, data.open.rows)) await checkAccess();
    if (!isStopped) cache.set(board, data);
  };

  const refresh = async (index: number): Promise<void> => {
    if (isCheckDue() || !isChecked) await checkAccess();
    isChecked = true;
    await read(index, "columns");
    // The boards take turns at the deeper readings. One that fails says so when it is on show.
    for (const { depth, round } of deeper) {
      const count = round();
      if (count) await read(count % boards.length, depth).catch(() => {});
    }
  };

  let turns = 0;
  let failure: { error: unknown; count: number; until: number } | undefined;
  // It waits out a failure itself, since the boards go on turning meanwhile.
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
