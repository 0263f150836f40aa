// Queries for the lists that the inbox sorts into sections.

import { queryOptions } from "@tanstack/react-query";
import { FULL_PAGE } from "../../domain/requests/feed.ts";
import { isAnyMissing } from "../../domain/requests/row.ts";
import { DAY, MINUTE } from "../../domain/time.ts";
import type { Direction } from "../../sync/inbox/account.ts";
import { type ClosedRequests, readClosedRequests } from "../../sync/inbox/closed.ts";
import { isMember } from "../../sync/inbox/lookups.ts";
import { readDraftReviews } from "../../sync/inbox/myReviews.ts";
import { type OpenRequests, readOpenRequests } from "../../sync/inbox/open.ts";
import { persisted, queryClient } from "../client.ts";
import { confirmSession } from "../session.ts";
import { account, listCacheOptions } from "./lists.ts";

/** How many incoming and how many outgoing open requests the inbox loads. */
let limit = FULL_PAGE;

const options = { ...persisted(0), ...listCacheOptions };

async function refreshOpenRequests(side: Direction, queryKey: readonly unknown[]): Promise<OpenRequests> {
  const known = queryClient.getQueryData<OpenRequests>(queryKey);
  const onProgress = (sofar: OpenRequests): void => void queryClient.setQueryData(queryKey, sofar);
  const open = await readOpenRequests(account(), side, known, { limit, now: Date.now(), onProgress });
  // A row that newer ones pushed past the limit is not missing.
  const oldest = open.complete ? 0 : (open.rows.at(-1)?.updated ?? 0);
  const expected = known?.rows.filter((row) => row.updated > oldest) ?? [];
  if (isAnyMissing(expected, open.rows)) {
    await confirmSession();
    void queryClient.invalidateQueries(closedQuery(side));
  }
  return open;
}

export const openRequestsQuery = (side: Direction) =>
  queryOptions({
    queryKey: ["inbox", "open", side],
    queryFn: ({ queryKey }) => refreshOpenRequests(side, queryKey),
    ...options,
    meta: { ...options.meta, refreshesAtOnce: side === "incoming" },
  });

export function sortOlderRequests(): void {
  limit += FULL_PAGE;
  void queryClient.refetchQueries({ queryKey: ["inbox", "open"] });
}

/**
 * The user's recently closed requests. Every write invalidates the keys under "inbox", so this key is
 * elsewhere: the list seldom changes unless an open request is closed.
 */
export const closedQuery = (side: Direction) =>
  queryOptions({
    queryKey: ["closed", side],
    queryFn: async ({ queryKey }): Promise<ClosedRequests> => {
      const known = queryClient.getQueryData<ClosedRequests>(queryKey);
      const closed = await readClosedRequests(account(), side, known, Date.now());
      if (isAnyMissing(known?.rows ?? [], closed.rows)) await confirmSession();
      return closed;
    },
    ...options,
    staleTime: 15 * MINUTE,
  });

export const draftReviewsQuery = () =>
  queryOptions({
    queryKey: ["inbox", "draft reviews"],
    queryFn: async ({ queryKey }): Promise<number[]> => {
      const ids = await readDraftReviews(account());
      // An empty list can also mean that the session has ended.
      if (ids.length === 0 && queryClient.getQueryData<number[]>(queryKey)?.length) await confirmSession();
      return ids;
    },
    ...options,
  });

export const membershipQuery = (group: string) =>
  queryOptions({
    queryKey: ["member of", group],
    queryFn: () => isMember(account(), group),
    ...persisted(DAY),
    gcTime: DAY,
  });
