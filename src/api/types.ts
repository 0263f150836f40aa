// The API's payloads as plain data. A link's type parameter says where it leads; a list is an array type.

export interface Link<Target = unknown> {
  href: string;
  method: string;
  title?: string;
  /** Only for the type checker: it is never present at run time. */
  readonly target?: Target;
}

export type UnknownPayload = Record<string, unknown>;
export type ExtraData = Record<string, unknown>;
export type TextType = "plain" | "markdown";

export interface Capabilities {
  authentication?: { client_web_login?: boolean };
  diffs?: {
    base_commit_ids?: boolean;
    file_attachments?: boolean;
    max_binary_size?: number;
    max_diff_size?: number;
    moved_files?: boolean;
  };
  extra_data?: { json_patching?: boolean };
  review_requests?: { commit_ids?: boolean; supports_history?: boolean; trivial_publish?: boolean };
  review_uis?: { supported_mimetypes?: string[] };
  scmtools?: Record<string, unknown>;
  text?: { can_include_raw_values?: boolean; markdown?: boolean; per_field_text_types?: boolean };
}

export interface Root {
  capabilities: Capabilities;
  links: { self: Link } & Record<string, Link>;
  product: { name: string; version: string; package_version: string };
  site: { url: string; time_zone: string };
  uri_templates: Record<string, string>;
}

export interface Session {
  authenticated: boolean;
  /** With `expand=user`. */
  user?: User;
  links: { user?: Link<User> };
}

export interface User {
  id: number;
  username: string;
  /** Absent where the profile is private. */
  fullname?: string;
  email?: string;
  avatar_url: string | null;
  is_active: boolean;
  links: { self: Link<User>; api_tokens: Link<ApiToken[]>; user_file_attachments: Link<FileAttachment[]> };
}

export interface Group {
  id: number;
  name: string;
  display_name: string;
  invite_only: boolean;
  mailing_list: string;
  links: { self: Link<Group>; users: Link<User[]> };
}

export interface Repository {
  id: number;
  name: string;
  path: string;
  mirror_path: string;
  tool: string;
  /** An address with `%s` for the bug's number, or empty. */
  bug_tracker: string;
  requires_basedir: boolean;
  /** Whether the server can list its branches and commits, and make a request from one. */
  supports_post_commit?: boolean;
  extra_data: ExtraData;
  links: {
    self: Link<Repository>;
    info: Link<UnknownPayload>;
    branches?: Link<UnknownPayload[]>;
    commits?: Link<UnknownPayload[]>;
    diff_file_attachments?: Link<FileAttachment[]>;
  };
}

export interface ApiToken {
  id: number;
  token: string;
  note: string;
  policy: Record<string, unknown>;
  expires: string | null;
  expired: boolean;
  deprecated: boolean;
  valid: boolean;
  invalid_date: string | null;
  invalid_reason: string;
  last_used: string | null;
  last_updated: string;
  time_added: string;
  extra_data: ExtraData;
  links: { self: Link<ApiToken> };
}

/** What a review request and its draft have in common. */
export interface RequestFields {
  id: number;
  summary: string;
  description: string;
  description_text_type: TextType;
  testing_done: string;
  testing_done_text_type: TextType;
  branch: string;
  bugs_closed: string[];
  commit_id: string | null;
  depends_on: Link<ReviewRequest>[];
  target_groups: Link<Group>[];
  target_people: Link<User>[];
  last_updated: string;
  public: boolean;
  extra_data: ExtraData;
}

export type RequestStatus = "pending" | "submitted" | "discarded";

export interface ReviewRequest extends RequestFields {
  absolute_url: string;
  status: RequestStatus;
  approved: boolean;
  approval_failure: string | null;
  blocks: Link<ReviewRequest>[];
  close_description: string | null;
  close_description_text_type: TextType;
  created_with_history: boolean;
  issue_open_count: number;
  issue_resolved_count: number;
  issue_dropped_count: number;
  issue_verifying_count: number;
  ship_it_count: number;
  time_added: string;
  links: {
    self: Link<ReviewRequest>;
    submitter: Link<User>;
    repository?: Link<Repository>;
    draft: Link<Draft>;
    diffs: Link<Diff[]>;
    latest_diff?: Link<Diff>;
    changes: Link<Change[]>;
    reviews: Link<Review[]>;
    file_attachments: Link<FileAttachment[]>;
    status_updates: Link<StatusUpdate[]>;
  };
}

export interface Draft extends RequestFields {
  changedescription: string;
  changedescription_text_type: TextType;
  links: {
    self: Link<Draft>;
    submitter: Link<User>;
    review_request: Link<ReviewRequest>;
    draft_diffs: Link<Diff[]>;
    draft_file_attachments: Link<FileAttachment[]>;
  };
}

export interface Change {
  id: number;
  text: string;
  text_type: TextType;
  timestamp: string;
  fields_changed: Record<string, { old?: unknown; new?: unknown; added?: unknown; removed?: unknown }>;
}

export interface StatusUpdate {
  id: number;
  service_id: string;
  summary: string;
  description: string;
  state: "pending" | "done-success" | "done-failure" | "error" | "timed-out" | "not-yet-run" | "cancelled";
  url: string;
  url_text: string;
  /** `can_retry` is true if the check can be run again after an error or a timeout. */
  extra_data?: ExtraData;
  links: { self: Link<StatusUpdate>; change?: Link<Change>; review?: Link<Review> };
}

export interface FileAttachment {
  id: number;
  absolute_url: string;
  caption: string;
  filename: string;
  mimetype: string;
  revision?: number;
  attachment_history_id?: number | null;
  extra_data: ExtraData;
  /** Set if it is a version of a binary file in a diff. */
  repository_file_path?: string;
  links: { self: Link<FileAttachment>; added_in_filediff?: Link<FileDiff> };
}

export interface Diff {
  id: number;
  revision: number;
  name: string;
  timestamp: string;
  basedir: string;
  base_commit_id: string | null;
  commit_count: number;
  extra_data: ExtraData;
  links: {
    self: Link<Diff>;
    repository: Link<Repository>;
    /** A published diff has `files` and `commits`; a draft diff has `draft_files` and `draft_commits`. */
    files?: Link<FileDiff[]>;
    commits?: Link<DiffCommit[]>;
    draft_files?: Link<FileDiff[]>;
    draft_commits?: Link<DiffCommit[]>;
  };
}

export interface DiffCommit {
  id: number;
  commit_id: string;
  parent_id: string;
  commit_message: string;
  author_name: string;
  author_email: string;
  author_date: string;
  committer_name: string | null;
  committer_email: string | null;
  committer_date: string | null;
  extra_data: ExtraData;
  links: { self: Link<DiffCommit>; files?: Link<FileDiff[]> };
}

export interface FileDiff {
  id: number;
  source_file: string;
  dest_file: string;
  source_revision: string;
  dest_detail: string;
  status: string;
  binary: boolean;
  encoding: string | null;
  extra_data: ExtraData;
  links: {
    self: Link<FileDiff>;
    original_file?: Link;
    patched_file?: Link;
    source_attachment?: Link<FileAttachment>;
    dest_attachment?: Link<FileAttachment>;
  };
}

export interface Reply {
  id: number;
  body_top: string;
  body_top_text_type: TextType;
  body_bottom: string;
  body_bottom_text_type: TextType;
  public: boolean;
  timestamp: string;
  extra_data: ExtraData;
  links: {
    self: Link<Reply>;
    user: Link<User>;
    diff_comments: Link<DiffComment[]>;
    general_comments: Link<Comment[]>;
    file_attachment_comments: Link<AttachmentComment[]>;
  };
}

export interface Review extends Reply {
  ship_it: boolean;
  links: Reply["links"] & { self: Link<Review>; replies: Link<Reply[]> };
}

export type IssueStatus = "open" | "resolved" | "dropped" | "verifying-resolved" | "verifying-dropped";

export interface Comment {
  id: number;
  text: string;
  text_type: TextType;
  issue_opened: boolean;
  issue_status: IssueStatus | "";
  public: boolean;
  timestamp: string;
  extra_data: ExtraData;
  links: { self: Link<Comment>; user: Link<User>; reply_to?: Link<Comment> };
}

export interface DiffComment extends Comment {
  /** A row of the server's side-by-side alignment, not a line of either file. */
  first_line: number;
  num_lines: number;
  links: Comment["links"] & { filediff: Link<FileDiff>; interfilediff?: Link<FileDiff> };
}

export interface AttachmentComment extends Comment {
  link_text: string;
  /** The server's own picture or table of the part commented on. It is not sanitized. */
  thumbnail_html?: string;
  links: Comment["links"] & {
    file_attachment: Link<FileAttachment>;
    /** The older revision, for a comment on a comparison. */
    diff_against_file_attachment?: Link<FileAttachment>;
  };
}

/** Review Board stored pictures as screenshots before it had file attachments. */
export interface Screenshot {
  id: number;
  absolute_url: string;
  caption: string;
  filename: string;
}

export interface ScreenshotComment extends Comment {
  /** A picture of the part commented on. */
  thumbnail_url: string;
  x: number;
  y: number;
  w: number;
  h: number;
  links: Comment["links"] & { screenshot: Link };
}
