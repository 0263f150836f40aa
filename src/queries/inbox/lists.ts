// Queries for the dashboard views that show one of the server's lists directly, such as Incoming.

import { type Query as CachedQuery, hashKey, queryOptions } from "@tanstack/react-query";
import type { Query } from "../../api/index.ts";
import type { List } from "../../domain/attention/views.ts";
import { type Feed, FULL_PAGE, type ReadSlice, readFirstPage, readMore } from "../../domain/requests/feed.ts";
import { dateRange, type Filter, STATUSES } from "../../domain/requests/filter.ts";
import { byId, isAnyMissing, newestFirst, type Row } from "../../domain/requests/row.ts";
import { HOUR, iso, MINUTE } from "../../domain/time.ts";
import type { Account } from "../../sync/inbox/account.ts";
import { sliceReader, WITH_DRAFTS } from "../../sync/requests/rows.ts";
import { canPrefetch } from "../budget.ts";
import { readCache, writeCache } from "../cache.ts";
import { queryClient } from "../client.ts";
import { server } from "../server.ts";
import { confirmSession, me } from "../session.ts";
import { updatesQuery } from "./updates.ts";

export interface LoadedList extends Feed {
  /** When the first page was requested. The list includes every update before this time. */
  readAt: number;
}

/** A screenful, so that the first rows come quickly. */
const FIRST_PAGE = 30;
const STALE_AFTER = 2 * MINUTE;

export const listCacheOptions = {
  staleTime: STALE_AFTER,
  // Long enough to review a change and come back to the same place.
  gcTime: HOUR,
  refetchOnWindowFocus: ({ state }: { state: Pick<CachedQuery["state"], "dataUpdatedAt"> }): boolean =>
    Date.now() - state.dataUpdatedAt > STALE_AFTER && canPrefetch(),
};

export function account(): Account {
  return { server, username: me() ?? "" };
}

/**
 * Builds the query for the filters that the server supports. The server's lists have no text search, and
 * their reviewer filter also matches requests that the user starred, so the browser filters again.
 */
export function serverQuery(list: List, filter: Filter): Query {
  const { from, before } = dateRange(filter);
  return {
    "to-users": list === "incoming" ? me() : undefined,
    "from-user": list === "outgoing" ? me() : filter.author,
    "to-users-directly": list === "to-me" ? me() : filter.reviewer,
    "to-groups": filter.group,
    repository: filter.repository,
    branch: filter.branch,
    status: STATUSES[filter.status ?? "open"],
    "last-updated-from": from === undefined ? undefined : iso(from),
    "last-updated-to": before === undefined ? undefined : iso(before),
  };
}

function listReader(query: Query): ReadSlice {
  const isOwn = me() !== undefined && query["from-user"] === me();
  return sliceReader({ server, query }, isOwn ? WITH_DRAFTS : undefined);
}

function listKey(query: Query): readonly ["inbox", "feed", Query] {
  return ["inbox", "feed", query];
}

/**
 * Refreshes a list with one call, however far it has been scrolled. Rows further down are kept unless they
 * changed.
 */
async function refresh(query: Query): Promise<LoadedList> {
  const key = listKey(query);
  const cachedList = (): LoadedList | undefined => queryClient.getQueryData<LoadedList>(key);
  const readAt = Date.now();
  const size = Math.min(Math.max(cachedList()?.rows.length ?? 0, FIRST_PAGE), FULL_PAGE);
  // Only the first page is cached on disk, so this reads the cache itself instead of using `persisted`.
  if (!cachedList()) {
    void readCache(hashKey(key)).then((cached) => {
      if (cached && !cachedList())
        queryClient.setQueryData(key, cached.data, { updatedAt: cached.updatedAt });
    });
  }
  const page = await listReader(query)({ size });
  const known = cachedList();
  const updates = queryClient.getQueryData(updatesQuery.queryKey);
  const unchanged = known?.rows.filter((row) => (updates?.get(row.id)?.updated ?? 0) <= row.updated) ?? [];
  const feed = await readFirstPage(async () => page, size, known && { ...known, rows: unchanged });
  if (isAnyMissing(unchanged, feed.rows) || feed.total < (known?.total ?? 0)) await confirmSession();
  const top = feed.rows.slice(0, FIRST_PAGE);
  const data: LoadedList = { rows: top, total: feed.total, complete: top.length >= feed.total, readAt };
  void writeCache(hashKey(key), { data, updatedAt: readAt });
  return { ...feed, readAt };
}

export const listQuery = (query: Query) =>
  queryOptions({
    queryKey: listKey(query),
    queryFn: () => refresh(query),
    structuralSharing: false,
    ...listCacheOptions,
  });

/** Adds the next page to a list. */
export async function extendList(query: Query): Promise<void> {
  const { queryKey } = listQuery(query);
  const { data, dataUpdatedAt } = queryClient.getQueryState(queryKey) ?? {};
  if (!data) return;
  const longer = await readMore(listReader(query), FULL_PAGE, data);
  if (longer.total < data.total) await confirmSession();
  // If the list was refreshed meanwhile, this page may no longer follow on from it. Drop the page: it will be
  // asked for again.
  if (queryClient.getQueryData(queryKey) !== data) return;
  queryClient.setQueryData(queryKey, { ...longer, readAt: data.readAt }, { updatedAt: dataUpdatedAt });
}

/** Every request that some list has read, newest first. */
export function loadedRows(): Row[] {
  const lists = queryClient.getQueriesData<Partial<LoadedList>>({ queryKey: ["inbox"] });
  return [...byId(lists.flatMap(([, data]) => data?.rows ?? [])).values()].sort(newestFirst);
}
