// Counts API calls, so that prefetching leaves most of the server's hourly allowance to the user.

import { HOUR, MINUTE } from "../domain/time.ts";
import { outage } from "./health.ts";
import { server } from "./server.ts";
import { durableStore, storageKey } from "./storage.ts";

/** Prefetching stops after this many calls in an hour. By default the server allows 1,000. */
const PREFETCH_LIMIT = 400;

/** The number of calls that began in each minute, from all tabs. */
const calls = durableStore<Record<number, number>>(storageKey("calls.v1"), {});

function lastHour(): [string, number][] {
  return Object.entries(calls.get()).filter(([minute]) => Math.abs(Date.now() - Number(minute)) < HOUR);
}

server.onLoad(({ state, url, startedAt }) => {
  // The server counts only its API, not its pages or uploads.
  if (state !== "loading" || !url.startsWith(`${server.url}api/`)) return;
  const minute = startedAt - (startedAt % MINUTE);
  calls.set({ ...Object.fromEntries(lastHour()), [minute]: (calls.get()[minute] ?? 0) + 1 });
});

/** The API calls that this browser has made in the last 60 minutes. */
export function callsThisHour(): number {
  return lastHour().reduce((sum, [, count]) => sum + count, 0);
}

/** Whether there are enough calls left to load something that the user has not asked for yet. */
export function canPrefetch(): boolean {
  return !outage.get() && callsThisHour() < PREFETCH_LIMIT;
}
