import type * as Api from "./types.ts";

type InRequest = "review_request_id";
type InReview = InRequest | "review_id";
type InDiff = InRequest | "diff_revision";

/** For each URI template, the type that it loads and the names of its arguments. The addresses come from the server. */
export interface Templates {
  session: [Api.Session, never];
  users: [Api.User[], never];
  user: [Api.User, "username"];
  groups: [Api.Group[], never];
  group: [Api.Group, "group_name"];
  review_group_users: [Api.User[], "group_name"];
  repositories: [Api.Repository[], never];
  repository: [Api.Repository, "repository_id"];
  api_tokens: [Api.ApiToken[], "username"];
  api_token: [Api.ApiToken, "username" | "api_token_id"];
  user_file_attachments: [Api.FileAttachment[], "username"];
  review_requests: [Api.ReviewRequest[], never];
  review_request: [Api.ReviewRequest, InRequest];
  review_request_draft: [Api.Draft, InRequest];
  review_request_changes: [Api.Change[], InRequest];
  review_request_status_updates: [Api.StatusUpdate[], InRequest];
  review_request_file_attachments: [Api.FileAttachment[], InRequest];
  diffs: [Api.Diff[], InRequest];
  diff: [Api.Diff, InDiff];
  diff_commits: [Api.DiffCommit[], InDiff];
  file_diffs: [Api.FileDiff[], InDiff];
  file_diff: [Api.FileDiff, InDiff | "filediff_id"];
  reviews: [Api.Review[], InRequest];
  review: [Api.Review, InReview];
  review_draft: [Api.Review, InRequest];
  review_replies: [Api.Reply[], InReview];
  review_reply: [Api.Reply, InReview | "reply_id"];
  review_reply_draft: [Api.Reply, InReview];
  review_diff_comments: [Api.DiffComment[], InReview];
  review_general_comments: [Api.Comment[], InReview];
  all_reviews: [Api.Review[], never];
  all_diff_comments: [Api.DiffComment[], never];
  all_general_comments: [Api.Comment[], never];
  all_file_attachment_comments: [Api.AttachmentComment[], never];
}

export type TemplateArgs<Name extends keyof Templates> = Record<Templates[Name][1], string | number>;
