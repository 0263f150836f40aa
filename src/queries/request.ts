import { queryOptions } from "@tanstack/react-query";
import type {
  Change,
  Diff,
  Draft,
  FileAttachment,
  Link,
  Repository,
  ReviewRequest,
  StatusUpdate,
} from "../api/index.ts";
import { persisted } from "./client.ts";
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

export const requestQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "detail"],
    queryFn: async (): Promise<RequestDetail> => {
      const expand = "diffs,changes,file_attachments,status_updates";
      return (await server.getReviewRequest({ review_request_id: id, expand })).toJSON() as RequestDetail;
    },
    ...changing,
  });

export const DRAFT_EXPANSION = "draft_diffs,draft_file_attachments";

/** The author's unpublished changes, or null. Enable it only where `isMine`: others are refused. */
export const draftQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "draft"],
    queryFn: async (): Promise<DraftDetail | null> => {
      const draft = await server
        .at("review_request_draft", { review_request_id: id })
        .find({ expand: DRAFT_EXPANSION });
      return draft && (draft.toJSON() as DraftDetail);
    },
    ...changing,
  });

export const repositoryQuery = (link: Link<Repository> | undefined) =>
  queryOptions({
    queryKey: ["repository", link?.href],
    queryFn: async (): Promise<Repository | null> => (link ? (await server.link(link).get()).toJSON() : null),
    ...persisted(24 * 60 * 60_000),
  });
