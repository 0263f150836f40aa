// One poll for updated requests, shared by all tabs. One tab, the leader, makes the calls.

import { hasStatus, type ReviewBoardServer } from "../api/index.ts";
import { type Row, rowVersion } from "../domain/requests/row.ts";
import type { Store } from "../domain/store.ts";
import { iso, MINUTE, SECOND } from "../domain/time.ts";
import { type Clock, type Schedule, startPoller } from "./poller.ts";
import { LOOK_BACK } from "./requests/refresh.ts";
import { provesSignedIn, sliceReader, UNLINKED } from "./requests/rows.ts";

export const POLL_INTERVAL = 30 * SECOND;
/** The interval while all tabs are hidden. */
const HIDDEN_INTERVAL = 2 * MINUTE;
/** Browsers run a hidden tab's timers once a minute. With less time than this, such tabs would keep taking each other's lead. */
const HIDDEN_GRACE = 90 * SECOND;
/** If a poll is this overdue, the leader's tab has been closed or frozen, and another tab takes over. */
const GRACE = 15 * SECOND;
/** How often to check the session when the poll's responses do not show whether it is still valid. */
const SESSION_CHECK = 5 * MINUTE;
const FIRST_PAGE = 10;
const PAGE = 50;

/** What the tabs share. Web Locks would be simpler, but a site on plain HTTP has none. */
export interface PollState extends Schedule {
  /** The one tab that polls. */
  leader?: number;
  claimedAt: number;
  /** The time of the latest update found, by the server's clock. */
  newest?: number;
  /** The `rowVersion` of each row in the last response. */
  seen: string[];
  /** When the session was last checked. Cleared when a response shows that it is valid. */
  sessionCheckedAt?: number;
}

export const NEVER_POLLED: PollState = { claimedAt: 0, dueAt: 0, pause: 0, failures: 0, seen: [] };

export interface PollResult {
  /** The requests that have changed since the last poll. */
  rows: Row[];
  /** False if more requests may have changed than `rows` holds: on the first poll, or after a long pause. */
  exhaustive: boolean;
}

/** The requests that were updated last, newest first. */
export interface LatestUpdates {
  rows: Row[];
  total: number;
  /** Whether the answer holds something that only a signed-in user is shown. */
  provesSession: boolean;
}

/** Reads the requests updated since the time `newest`, or the latest few if it is undefined. */
export async function readLatest(
  server: ReviewBoardServer,
  newest: number | undefined,
): Promise<LatestUpdates> {
  const query = { status: "all", "last-updated-from": newest && iso(newest - LOOK_BACK) };
  const size = newest ? PAGE : FIRST_PAGE;
  try {
    const page = await server.at("review_requests").get({ ...query, "max-results": size, ...UNLINKED.query });
    const { items, total } = page.toJSON();
    return { rows: items.map(UNLINKED.toRow), total, provesSession: items.some(provesSignedIn) };
  } catch (error) {
    // The server cannot expand a user whose name has an apostrophe.
    if (!hasStatus(error, 500)) throw error;
    return { ...(await sliceReader({ server, query })({ size })), provesSession: false };
  }
}

export interface SharedPollOptions {
  readLatest: (newest: number | undefined) => Promise<LatestUpdates>;
  clock: Clock;
  state: Pick<Store<PollState>, "get" | "set">;
  /** Tells this tab from the others. */
  tab: number;
  isPaused: () => boolean;
  /** A hidden tab polls only if no tab has for two minutes. */
  isHidden: () => boolean;
  /** Throws if the user's session has ended. */
  confirmSession: () => Promise<void>;
  /** Called after each poll that this tab makes and the server answers. */
  onAnswer: (findings: PollResult) => void;
}

/** Lets another tab take the lead at once. */
export function resignAsLeader(state: SharedPollOptions["state"], tab: number): void {
  if (state.get().leader === tab) state.set({ ...state.get(), leader: undefined });
}

/** Asks what has changed on the server, with one call each half minute for all tabs. Returns the function that stops it. */
export function startSharedPoll(options: SharedPollOptions): () => void {
  const { clock, state, tab } = options;
  const update = (change: Partial<PollState>): void => state.set({ ...state.get(), ...change });

  /**
   * If several tabs claim the lead at once, the last write wins. So a tab that claims it waits until its next
   * tick to poll.
   */
  const isMyTurn = (): boolean => {
    const { leader, claimedAt, dueAt } = state.get();
    if (leader === tab) return true;
    const grace = options.isHidden() ? HIDDEN_GRACE : GRACE;
    const isVacant = leader === undefined || Math.abs(clock.now() - Math.max(dueAt, claimedAt)) > grace;
    if (isVacant) update({ leader: tab, claimedAt: clock.now() });
    return false;
  };

  /**
   * On a site that allows anonymous reading, an ended session causes no error, only fewer rows, so check it
   * separately.
   */
  const watchSession = async (isProved: boolean): Promise<void> => {
    if (isProved) return update({ sessionCheckedAt: undefined });
    if (Math.abs(clock.now() - (state.get().sessionCheckedAt ?? 0)) < SESSION_CHECK) return;
    await options.confirmSession();
    update({ sessionCheckedAt: clock.now() });
  };

  const poll = async (): Promise<void> => {
    const { newest, seen } = state.get();
    const { rows, total, provesSession } = await options.readLatest(newest);
    await watchSession(provesSession);
    update({ newest: rows[0]?.updated ?? newest, seen: rows.map(rowVersion) });
    const changed = rows.filter((row) => !seen.includes(rowVersion(row)));
    options.onAnswer({ rows: changed, exhaustive: rows.length >= total || changed.length < rows.length });
  };

  const stop = startPoller({
    poll,
    interval: POLL_INTERVAL,
    clock,
    isPaused: () => {
      const { dueAt, pause } = state.get();
      const sinceLastPoll = Math.abs(clock.now() - (dueAt - pause));
      const isPaused = options.isPaused() || (options.isHidden() && sinceLastPoll < HIDDEN_INTERVAL);
      if (isPaused) resignAsLeader(state, tab);
      return isPaused;
    },
    shared: { schedule: { get: state.get, set: update }, isMyTurn },
  });
  return () => {
    stop();
    resignAsLeader(state, tab);
  };
}
