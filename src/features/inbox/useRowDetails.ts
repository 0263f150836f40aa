import { useEffect, useEffectEvent } from "react";
import { detailsKey } from "../../domain/requests/details.ts";
import type { Row } from "../../domain/requests/row.ts";
import { loadRowDetails } from "../../queries/inbox/rowDetails.ts";
import type { Content } from "./content.ts";

/** Long enough that rows which only scroll past cost nothing. */
const DELAY = 400;

/** Loads the details of the rows that stay on screen. */
export function useRowDetails(shown: Row[], { rows, listOf, readAt, busy }: Content): void {
  const load = useEffectEvent((signal: AbortSignal) =>
    loadRowDetails({ shown, loaded: rows, listOf }, signal),
  );
  const screenKey = !busy && `${readAt} ${shown.map(detailsKey)}`;
  useEffect(() => {
    if (!screenKey) return;
    const stopped = new AbortController();
    const timer = setTimeout(() => load(stopped.signal), DELAY);
    return () => {
      clearTimeout(timer);
      stopped.abort();
    };
  }, [screenKey]);
}
