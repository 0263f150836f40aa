import { useEffect } from "react";
import { readAhead } from "../../queries/inbox/readAhead.ts";
import type { Sorted } from "./useSections.ts";

/** Each costs the server about as much as 200 rows. */
const REQUESTS = 3;

/** Once the inbox itself has been read, reads the first requests that are the user's turn. */
export function useReadAhead({ sections, busy, error }: Sorted): void {
  const turn = busy || error ? undefined : sections?.turn;
  useEffect(() => {
    if (!turn) return;
    const stopped = new AbortController();
    const first = turn.slice(0, REQUESTS).map(({ row }) => row);
    void readAhead(first, stopped.signal);
    return () => stopped.abort();
  }, [turn]);
}
