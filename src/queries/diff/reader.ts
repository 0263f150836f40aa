import { type QueryKey, queryOptions } from "@tanstack/react-query";
import { hasStatus } from "../../api/index.ts";
import type { DiffView } from "../../domain/diff/anchor.ts";
import { MINUTE, SECOND } from "../../domain/time.ts";
import { backoff } from "../../sync/backoff.ts";
import type { DiffReader, DiffResource } from "../../sync/diff/reader.ts";
import { type DiffSource, revisionsOf, sourceOf } from "../../sync/diff/revisions.ts";
import { isTemporary } from "../../sync/temporaryError.ts";
import { persisted, queryClient } from "../client.ts";
import { mayEdit } from "../permissions.ts";
import { draftQuery, requestQuery } from "../request.ts";
import { server } from "../server.ts";

const OPTIONS_BY_KIND = {
  published: persisted(Infinity),
  draft: { staleTime: Infinity },
  // A derived resource is not retried, because the resources that it is computed from have been.
  derived: { staleTime: Infinity, retry: false },
} as const;

export const queryOf = <T>({ key, kind, load }: DiffResource<T>) =>
  queryOptions({
    queryKey: key as QueryKey,
    queryFn: (): Promise<T> | T => load(diffReader),
    ...OPTIONS_BY_KIND[kind],
    // Skip React Query's deep comparison: the values are large, and other caches use their objects as keys.
    structuralSharing: false,
    // Keep retrying after a temporary failure, since nothing else refetches a diff. A 401 is the exception:
    // signing in again refetches everything.
    refetchInterval: ({ state: { error, errorUpdateCount } }) =>
      isTemporary(error) &&
      !hasStatus(error, 401) &&
      backoff(errorUpdateCount - 1, error, 10 * SECOND, 5 * MINUTE),
  });

/** Finds the view's revisions in the cached request, and asks the server only if they are not there. */
async function findSource(requestId: number, view: DiffView): Promise<DiffSource | undefined> {
  for (const staleTime of [Infinity, 0]) {
    const request = await queryClient.fetchQuery({ ...requestQuery(requestId), staleTime });
    const published = sourceOf(revisionsOf(request, null), view);
    if (published) return published;
    const draft = mayEdit(request)
      ? await queryClient.fetchQuery({ ...draftQuery(requestId), staleTime })
      : null;
    const source = sourceOf(revisionsOf(request, draft), view);
    if (source) return source;
  }
  return undefined;
}

/** Reads diffs through React Query and its disk cache. */
export const diffReader: DiffReader = {
  server,
  read: (resource) => queryClient.fetchQuery(queryOf(resource)),
  findSource,
};
