import { useEffect } from "react";
import { tallyOf } from "../../domain/attention/tally.ts";
import { tally } from "../../queries/turn/tally.ts";
import type { SortedInbox } from "./useSections.ts";

/** Tells all tabs which requests the inbox has found to need the user. */
export function useTally({ sections, busy, readAt, read, total }: SortedInbox): void {
  useEffect(() => {
    if (sections && !busy) tally.set(tallyOf(sections, readAt, read < total, tally.get()));
  }, [sections, busy, readAt, read, total]);
}
