import { useEffect } from "react";
import { readAhead } from "../../queries/inbox/readAhead.ts";
import type { SortedInbox } from "./useSections.ts";

/**
 * This is small because loading one review request with its reviews and diff costs the server about as much
 * as 200 rows of a list.
 */
const REQUESTS_TO_PREFETCH = 3;

/**
 * Once the inbox has loaded, prefetches the first few requests under "Your turn", so that they open at once.
 */
export function useReadAhead({ sections, busy, error }: SortedInbox): void {
  const turn = busy || error ? undefined : sections?.turn;
  useEffect(() => {
    if (!turn) return;
    const stopped = new AbortController();
    const first = turn.slice(0, REQUESTS_TO_PREFETCH).map(({ row }) => row);
    void readAhead(first, stopped.signal);
    return () => stopped.abort();
  }, [turn]);
}
