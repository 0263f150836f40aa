import { queryOptions, skipToken } from "@tanstack/react-query";
import { byId, type Row } from "../../domain/requests/row.ts";
import { queryClient } from "../client.ts";

export type Update = Row & { foundAt: number };

const MAX_UPDATES = 1000;

const KEY = ["updates"];
// The poll adds to this query on every page, so keep it even while no component uses it.
queryClient.setQueryDefaults(KEY, { gcTime: Infinity, structuralSharing: false });

/** By ID, the latest state of each request that is known to have changed since the page was loaded. */
export const updatesQuery = queryOptions<Map<number, Update>>({ queryKey: KEY, queryFn: skipToken });

export const NO_UPDATES = new Map<number, Update>();

export function addUpdates(rows: Row[]): void {
  queryClient.setQueryData(updatesQuery.queryKey, (known = NO_UPDATES) => {
    const kept = [...known.values()].sort((a, b) => a.foundAt - b.foundAt).slice(-MAX_UPDATES);
    return byId([...kept, ...rows.map((row) => ({ ...row, foundAt: Date.now() }))]);
  });
}

/** Every list that the dashboard shows. */
export function isInboxQuery({ queryKey: [area] }: { queryKey: readonly unknown[] }): boolean {
  return area === "inbox" || area === "starred" || area === "closed";
}
