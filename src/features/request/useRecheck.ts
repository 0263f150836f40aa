import { useEffect } from "react";
import { MINUTE } from "../../domain/time.ts";
import { queryClient } from "../../queries/client.ts";
import { outage } from "../../queries/health.ts";
import { recheckRequest, requestQuery } from "../../queries/request.ts";
import { sessionState } from "../../queries/session.ts";
import { startPoller, systemClock } from "../../sync/poller.ts";

/** Each tab asks for itself, and idle tabs together have 30 calls an hour beside the shared poll. */
const LONGEST_PAUSE = 15 * MINUTE;
const LONGEST_PAUSE_WHILE_CHECKS_RUN = 2 * MINUTE;
const SIGNS_OF_A_READER = ["pointermove", "pointerdown", "keydown", "wheel", "visibilitychange"];

function longestPause(id: number): number {
  const checks = queryClient.getQueryData(requestQuery(id).queryKey)?.status_updates;
  return checks?.some(({ state }) => state === "pending") ? LONGEST_PAUSE_WHILE_CHECKS_RUN : LONGEST_PAUSE;
}

/**
 * The shared poll sees only what moves `last_updated`. Issues, checks and a withdrawn Ship It do not.
 * The pause between two readings doubles for as long as nobody touches the page.
 */
export function useRecheck(id: number): void {
  useEffect(() => {
    let touchedAt = Date.now();
    let readAt = touchedAt;
    const noteTouch = (): void => {
      touchedAt = Date.now();
    };
    const isResting = (): boolean =>
      Math.abs(Date.now() - readAt) < Math.min(readAt - touchedAt, longestPause(id));

    const left = new AbortController();
    for (const type of SIGNS_OF_A_READER) {
      document.addEventListener(type, noteTouch, { passive: true, signal: left.signal });
    }
    const stop = startPoller({
      poll: () => {
        readAt = Date.now();
        return recheckRequest(id);
      },
      interval: MINUTE,
      clock: systemClock,
      isPaused: () =>
        document.hidden || Boolean(outage.get()) || sessionState.get() === "expired" || isResting(),
    });
    return () => {
      stop();
      left.abort();
    };
  }, [id]);
}
