// The React Query client, and its connection to the disk cache.

import { type DataTag, type Query, QueryClient, type QueryKey } from "@tanstack/react-query";
import { isTransient } from "../api/index.ts";
import { MINUTE } from "../domain/time.ts";
import { backoff } from "../sync/backoff.ts";
import { type Cached, readCache, writeCache } from "./cache.ts";
import { firstPaint } from "./firstPaint.ts";

declare module "@tanstack/react-query" {
  interface Register {
    queryMeta: {
      /** Keeps the data on disk. A copy younger than this many milliseconds is used without a call. */
      trustDiskFor?: number;
      /**
       * Refetches without waiting for the first paint. For data whose latest state is what the user came to
       * see.
       */
      refreshesAtOnce?: boolean;
    };
  }
}

export { backoff };

const restoredFromDisk = new WeakSet<object>();

/** Does nothing if a write or another disk read has filled the query in the meantime. */
function fillIfEmpty(query: Query, { data, updatedAt }: Cached): void {
  if (query.state.data === undefined) query.setState({ data, dataUpdatedAt: updatedAt, status: "success" });
}

async function fromDiskFirst<Context>(
  load: (context: Context) => unknown,
  context: Context,
  query: Query,
): Promise<unknown> {
  const trustFor = query.meta?.trustDiskFor;
  if (trustFor === undefined || query.state.data !== undefined) return load(context);
  const cached = await readCache(query.queryHash);
  if (!cached) return load(context);
  fillIfEmpty(query, cached);
  if (Date.now() - cached.updatedAt >= trustFor) {
    if (!query.meta?.refreshesAtOnce) await firstPaint;
    return load(context);
  }
  restoredFromDisk.add(query);
  return query.state.data;
}

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      // The server limits calls, so refetch rarely. The poll invalidates whatever has changed.
      staleTime: MINUTE,
      gcTime: 10 * MINUTE,
      refetchOnWindowFocus: false,
      // The server may be on this machine, so send calls even when the browser thinks that it is offline.
      networkMode: "always",
      retry: (failures, error) => failures < 2 && isTransient(error) && backoff(failures, error) < 10_000,
      retryDelay: backoff,
      persister: fromDiskFirst,
    },
    mutations: { networkMode: "always" },
  },
});

/**
 * Spread into a query's options to keep its data on disk. A later visit paints from there, and asks the
 * server again if the data is older than `staleTime`. Never for secrets.
 */
export function persisted(staleTime: number): { staleTime: number; meta: { trustDiskFor: number } } {
  return { staleTime, meta: { trustDiskFor: staleTime } };
}

queryClient.getQueryCache().subscribe((event) => {
  if (
    event.type !== "updated" ||
    event.action.type !== "success" ||
    event.query.meta?.trustDiskFor === undefined
  )
    return;
  // Do not write back data that came from the disk, or it would look newer than it is.
  if (restoredFromDisk.delete(event.query)) return;
  const { data, dataUpdatedAt } = event.query.state;
  // Wait until after the paint, since copying a large value is slow.
  setTimeout(() => writeCache(event.query.queryHash, { data, updatedAt: dataUpdatedAt }), 50);
});

/** Fills a query that never changes from the disk, if it is there. It never calls the server. */
export async function restoreQuery(options: { queryKey: QueryKey }): Promise<void> {
  const query = queryClient.getQueryCache().build(queryClient, options);
  const cached = await readCache(query.queryHash);
  if (cached) fillIfEmpty(query, cached);
}

/**
 * Applies the result of a write to a query. If a fetch is in progress, its data may be older than the write,
 * so `change` is applied again afterwards and must be safe to run twice.
 */
export function patchQuery<T>(queryKey: DataTag<QueryKey, T, Error>, change: (data: T) => T): void {
  const apply = (): void => {
    const data = queryClient.getQueryData<T>(queryKey as QueryKey);
    if (data !== undefined) queryClient.setQueryData(queryKey as QueryKey, change(data));
  };
  const query = queryClient.getQueryCache().find({ queryKey, exact: true });
  apply();
  if (query?.state.fetchStatus === "fetching") query.fetch().then(apply, () => {});
}

/** Replaces a query's data with what the server has just said. */
export function putQuery<T, Value extends T>(queryKey: DataTag<QueryKey, T, Error>, value: Value): Value {
  queryClient.setQueryData(queryKey as QueryKey, value);
  patchQuery(queryKey, () => value);
  return value;
}
