import { createStore, type Store } from "../domain/store.ts";
import { MINUTE, SECOND } from "../domain/time.ts";
import { backoff } from "./backoff.ts";

export interface Clock {
  now: () => number;
  /** Calls `tick` once a period. Returns the function that stops it. */
  every: (period: number, tick: () => void) => () => void;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  every: (period, tick) => {
    const timer = setInterval(tick, period);
    return () => clearInterval(timer);
  },
};

/** When to poll next. */
export interface Schedule {
  dueAt: number;
  /** The length of the pause that ends at `dueAt`. */
  pause: number;
  /** How many polls in a row have failed. */
  failures: number;
}

export interface PollerOptions {
  /** One poll. It fails by throwing. Two never run at once. */
  poll: () => Promise<unknown>;
  /** From the start of one poll to the start of the next. */
  interval: number;
  clock: Clock;
  /** While true, as in a hidden tab, nothing is polled. An overdue poll runs as soon as it is false again. */
  isPaused?: () => boolean;
  /** Polls at the start, not only after the first interval. */
  immediately?: boolean;
  /** The pause after a failure, never less than `interval`. By default it doubles up to five minutes. */
  pauseAfterFailure?: (earlierFailures: number, error: unknown) => number;
  /** For pollers that share one schedule, such as those of several tabs. */
  shared?: {
    schedule: Pick<Store<Schedule>, "get" | "set">;
    /** Asked when a poll is due: whether this poller is the one to make it. */
    isMyTurn: () => boolean;
  };
}

/**
 * How often to check whether a poll is due. Unlike one long timer, this still works after the computer
 * sleeps, or when another tab changes the schedule.
 */
const TICK = SECOND / 2;
const LONGEST_PAUSE = 5 * MINUTE;

/** Polls until the returned function is called. */
export function startPoller({
  poll,
  interval,
  clock,
  isPaused,
  immediately,
  pauseAfterFailure = (failures, error) => backoff(failures, error, interval, LONGEST_PAUSE),
  shared,
}: PollerOptions): () => void {
  const after = (start: number, pause: number, failures: number): Schedule => ({
    dueAt: start + pause,
    pause,
    failures,
  });
  const schedule = shared?.schedule ?? createStore(after(clock.now(), immediately ? 0 : interval, 0));
  let isPolling = false;

  const isDue = (): boolean => {
    const { dueAt, pause } = schedule.get();
    const wasClockSetBack = clock.now() < dueAt - pause - SECOND;
    return clock.now() >= dueAt || wasClockSetBack;
  };

  const tick = async (): Promise<void> => {
    if (isPaused?.() || isPolling || !isDue() || shared?.isMyTurn() === false) return;
    isPolling = true;
    const startedAt = clock.now();
    const { failures } = schedule.get();
    schedule.set(after(startedAt, interval, failures));
    try {
      await poll();
      if (failures > 0) schedule.set(after(startedAt, interval, 0));
    } catch (error) {
      schedule.set(after(clock.now(), Math.max(interval, pauseAfterFailure(failures, error)), failures + 1));
    } finally {
      isPolling = false;
    }
  };

  if (immediately) void tick();
  return clock.every(TICK, tick);
}
