import { queryOptions } from "@tanstack/react-query";
import type {
  Change,
  Diff,
  Draft,
  Endpoint,
  FileAttachment,
  Form,
  Link,
  Repository,
  ReviewRequest,
  StatusUpdate,
} from "../api/index.ts";
import { persisted, putQuery, queryClient } from "./client.ts";
import { server } from "./server.ts";
import { me } from "./session.ts";

export interface RequestDetail extends ReviewRequest {
  diffs: Diff[];
  changes: Change[];
  file_attachments: FileAttachment[];
  status_updates: StatusUpdate[];
}

export interface DraftDetail extends Draft {
  draft_diffs: Diff[];
  draft_file_attachments: FileAttachment[];
}

/** For what others can change: a new page load paints it from the disk and always asks again. */
export const changing = { ...persisted(0), staleTime: 60_000 };

/** Everything about one request that can change is under this key, and is refreshed together. */
export function requestKey(id: number): readonly ["request", number] {
  return ["request", id];
}

export function isMine(request: Pick<ReviewRequest, "links"> | undefined): boolean {
  return request !== undefined && request.links.submitter.title === me();
}

export async function loadRequest(id: number): Promise<RequestDetail> {
  const expand = "diffs,changes,file_attachments,status_updates";
  return (await server.getReviewRequest({ review_request_id: id, expand })).toJSON() as RequestDetail;
}

export const requestQuery = (id: number) =>
  queryOptions({ queryKey: [...requestKey(id), "detail"], queryFn: () => loadRequest(id), ...changing });

const DRAFT_EXPANSION = { expand: "draft_diffs,draft_file_attachments" };

export function draftEndpoint(id: number): Endpoint<DraftDetail> {
  return server.at<DraftDetail>("review_request_draft", { review_request_id: id });
}

export async function loadDraft(id: number): Promise<DraftDetail | null> {
  return (await draftEndpoint(id).find(DRAFT_EXPANSION))?.toJSON() ?? null;
}

/** The author's unpublished changes, or null. Enable it only where `isMine`: others are refused. */
export const draftQuery = (id: number) =>
  queryOptions({ queryKey: [...requestKey(id), "draft"], queryFn: () => loadDraft(id), ...changing });

/** Writes to the draft, which the server makes if there is none. */
export async function updateDraft(id: number, form: Form): Promise<DraftDetail> {
  const draft = (await draftEndpoint(id).update({ ...form, ...DRAFT_EXPANSION })).toJSON();
  return putQuery(draftQuery(id).queryKey, draft);
}

/** After something public happened: this request and the lists that show it are out of date. */
export async function refreshRequest(id: number): Promise<void> {
  void queryClient.invalidateQueries({ queryKey: ["inbox"] });
  await queryClient.invalidateQueries({ queryKey: requestKey(id) });
}

export const repositoryQuery = (link: Link<Repository> | undefined) =>
  queryOptions({
    queryKey: ["repository", link?.href],
    queryFn: async (): Promise<Repository | null> => (link ? (await server.link(link).get()).toJSON() : null),
    ...persisted(24 * 60 * 60_000),
  });
