import { useEffect } from "react";
import { MINUTE } from "../../domain/time.ts";
import { queryClient } from "../../queries/client.ts";
import { outage } from "../../queries/health.ts";
import { recheckRequest, requestQuery } from "../../queries/request.ts";
import { sessionState } from "../../queries/session.ts";
import { startPoller, systemClock } from "../../sync/poller.ts";

/**
 * The longest pause between reloads. Each tab reloads its own request, and all idle tabs together should stay
 * within 30 calls an hour, not counting the poll that they share.
 */
const LONGEST_PAUSE = 15 * MINUTE;
const LONGEST_PAUSE_WHILE_CHECKS_RUN = 2 * MINUTE;
const ACTIVITY_EVENTS = ["pointermove", "pointerdown", "keydown", "wheel", "visibilitychange"];

function longestPause(id: number): number {
  const checks = queryClient.getQueryData(requestQuery(id).queryKey)?.status_updates;
  return checks?.some(({ state }) => state === "pending") ? LONGEST_PAUSE_WHILE_CHECKS_RUN : LONGEST_PAUSE;
}

/**
 * Reloads an open request from time to time. The shared poll notices only changes to `last_updated`, which
 * issues, checks and a withdrawn Ship It do not touch. The pause between reloads doubles while the user is
 * inactive.
 */
export function useRecheck(id: number): void {
  useEffect(() => {
    let activeAt = Date.now();
    let readAt = activeAt;
    const recordActivity = (): void => {
      activeAt = Date.now();
    };
    const isBackingOff = (): boolean =>
      Math.abs(Date.now() - readAt) < Math.min(readAt - activeAt, longestPause(id));

    const listening = new AbortController();
    for (const type of ACTIVITY_EVENTS) {
      document.addEventListener(type, recordActivity, { passive: true, signal: listening.signal });
    }
    const stop = startPoller({
      poll: () => {
        readAt = Date.now();
        return recheckRequest(id);
      },
      interval: MINUTE,
      clock: systemClock,
      isPaused: () =>
        document.hidden || Boolean(outage.get()) || sessionState.get() === "expired" || isBackingOff(),
    });
    return () => {
      stop();
      listening.abort();
    };
  }, [id]);
}
