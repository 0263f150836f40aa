import { useEffect } from "react";
import { MINUTE } from "../../domain/time.ts";
import { outage } from "../../queries/health.ts";
import { recheckRequest } from "../../queries/request.ts";
import { sessionState } from "../../queries/session.ts";
import { startPoller, systemClock } from "../../sync/poller.ts";

/** The shared poll sees only what moves `last_updated`. Issues, checks and a withdrawn Ship It do not. */
export function useRecheck(id: number): void {
  useEffect(
    () =>
      startPoller({
        poll: () => recheckRequest(id),
        interval: MINUTE,
        clock: systemClock,
        isPaused: () => document.hidden || Boolean(outage.get()) || sessionState.get() === "expired",
      }),
    [id],
  );
}
