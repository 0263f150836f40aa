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
import { DAY, MINUTE } from "../domain/time.ts";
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
export const changing = { ...persisted(0), staleTime: MINUTE };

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

export function draftEndpoint(id: number): Endpoint<Draft> {
  return server.at("review_request_draft", { review_request_id: id });
}

/** The server expands nothing on a draft. Its two lists take a call each, unless we have them for this draft. */
async function withLists(draft: Draft, known?: DraftDetail | null): Promise<DraftDetail> {
  if (known?.id === draft.id) return { ...known, ...draft };
  const [draft_diffs, draft_file_attachments] = await Promise.all([
    server.link(draft.links.draft_diffs).all(),
    server.link(draft.links.draft_file_attachments).all(),
  ]);
  return { ...draft, draft_diffs, draft_file_attachments };
}

/** Give `known` where only the draft's own fields need to be fresh. */
export async function loadDraft(id: number, known?: DraftDetail | null): Promise<DraftDetail | null> {
  const draft = await draftEndpoint(id).find();
  return draft && withLists(draft.toJSON(), known);
}

export function knownDraft(id: number): DraftDetail | null | undefined {
  return queryClient.getQueryData(draftQuery(id).queryKey);
}

/** The author's unpublished changes, or null. Enable it only where `isMine`: others are refused. */
export const draftQuery = (id: number) =>
  queryOptions({ queryKey: [...requestKey(id), "draft"], queryFn: () => loadDraft(id), ...changing });

/** Writes to the draft, which the server makes if there is none. */
export async function updateDraft(id: number, form: Form): Promise<DraftDetail> {
  const draft = await draftEndpoint(id).update(form);
  return putQuery(draftQuery(id).queryKey, await withLists(draft.toJSON(), knownDraft(id)));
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
    ...persisted(DAY),
  });
