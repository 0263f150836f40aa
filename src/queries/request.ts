import { queryOptions } from "@tanstack/react-query";
import type { Draft, Endpoint, Form, Link, Repository, ReviewRequest } from "../api/index.ts";
import { DAY, MINUTE } from "../domain/time.ts";
import {
  type DraftDetail,
  type RequestDetail,
  readDraft,
  readRequest,
  withDraftLists,
} from "../sync/conversation/readRequest.ts";
import { persisted, putQuery, queryClient } from "./client.ts";
import { server } from "./server.ts";
import { me } from "./session.ts";

export type { DraftDetail, RequestDetail };

/**
 * Options for data that can change. After a page load it is shown from the disk cache, and always fetched
 * again.
 */
export const mutableDataOptions = { ...persisted(0), staleTime: MINUTE };

/** Everything about one request that can change is under this key, and is refreshed together. */
export function requestKey(id: number): readonly ["request", number] {
  return ["request", id];
}

export function isMine(request: Pick<ReviewRequest, "links"> | undefined): boolean {
  return request !== undefined && request.links.submitter.title === me();
}

export function loadRequest(id: number): Promise<RequestDetail> {
  return readRequest(server, id, queryClient.getQueryData(requestQuery(id).queryKey));
}

export const requestQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "detail"],
    queryFn: (): Promise<RequestDetail> => loadRequest(id),
    ...mutableDataOptions,
  });

export function draftEndpoint(id: number): Endpoint<Draft> {
  return server.at("review_request_draft", { review_request_id: id });
}

/** Pass `known` to reuse its diffs and attachments, and load only the draft's own fields. */
export function loadDraft(id: number, known?: DraftDetail | null): Promise<DraftDetail | null> {
  return readDraft(server, id, known);
}

export function knownDraft(id: number): DraftDetail | null | undefined {
  return queryClient.getQueryData(draftQuery(id).queryKey);
}

/**
 * The author's unpublished changes, or null. Enable it only if `mayEdit(request)`: the server refuses other
 * users.
 */
export const draftQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "draft"],
    queryFn: () => loadDraft(id),
    ...mutableDataOptions,
  });

/** Writes to the draft, which the server makes if there is none. */
export async function updateDraft(id: number, form: Form): Promise<DraftDetail> {
  const draft = await draftEndpoint(id).update(form);
  return putQuery(draftQuery(id).queryKey, await withDraftLists(server, draft.toJSON(), knownDraft(id)));
}

/** Call it after a public change to a request, to refetch the request and the lists that show it. */
export async function refreshRequest(id: number): Promise<void> {
  void queryClient.invalidateQueries({ queryKey: ["inbox"] });
  await queryClient.invalidateQueries({ queryKey: requestKey(id) });
}

function activity(request: RequestDetail | undefined): string {
  const counts = ["issue_open", "issue_resolved", "issue_dropped", "issue_verifying", "ship_it"] as const;
  return [request?.last_updated, ...counts.map((name) => request?.[`${name}_count`])].join();
}

/**
 * Refetches the request and its checks. Its other queries are refetched only if its counts or update time
 * changed.
 */
export async function recheckRequest(id: number): Promise<void> {
  const { queryKey } = requestQuery(id);
  const before = activity(queryClient.getQueryData(queryKey));
  await queryClient.refetchQueries({ queryKey }, { throwOnError: true });
  if (activity(queryClient.getQueryData(queryKey)) === before) return;
  void queryClient.invalidateQueries({
    queryKey: requestKey(id),
    predicate: (query) => query.queryKey[2] !== queryKey[2],
  });
}

export const repositoryQuery = (link: Link<Repository> | undefined) =>
  queryOptions({
    queryKey: ["repository", link?.href],
    queryFn: async (): Promise<Repository | null> => (link ? (await server.link(link).get()).toJSON() : null),
    ...persisted(DAY),
  });
