import { useEffect } from "react";
import { MINUTE } from "../../domain/time.ts";
import { queryClient } from "../../queries/client.ts";
import { outage } from "../../queries/health.ts";
import { type RequestDetail, requestKey, requestQuery } from "../../queries/request.ts";

const EVERY = MINUTE;
const IDLE_AFTER = 5 * MINUTE;
const ACTIVITY = ["keydown", "pointerdown", "wheel", "focus"];

function signature(request: RequestDetail | undefined): string {
  const { issue_open_count, issue_resolved_count, issue_dropped_count, ship_it_count, last_updated } =
    request ?? {};
  return [issue_open_count, issue_resolved_count, issue_dropped_count, ship_it_count, last_updated].join();
}

/**
 * The poll sees only what moves `last_updated`. Issues, checks and a withdrawn Ship It do not, so the
 * open request is read again, for as long as someone is there.
 */
export function useRecheck(id: number): void {
  useEffect(() => {
    const { queryKey } = requestQuery(id);
    let activeAt = 0;
    const noteActivity = (): void => {
      activeAt = Date.now();
    };
    const timer = setInterval(async () => {
      if (document.hidden || outage.get() || Date.now() - activeAt > IDLE_AFTER) return;
      const before = signature(queryClient.getQueryData(queryKey));
      await queryClient.refetchQueries({ queryKey });
      if (signature(queryClient.getQueryData(queryKey)) === before) return;
      void queryClient.invalidateQueries({
        queryKey: requestKey(id),
        predicate: (query) => query.queryKey[2] !== queryKey[2],
      });
    }, EVERY);
    for (const event of ACTIVITY) addEventListener(event, noteActivity, { passive: true });
    return () => {
      clearInterval(timer);
      for (const event of ACTIVITY) removeEventListener(event, noteActivity);
    };
  }, [id]);
}
