import type {
  Diff,
  Draft,
  FileAttachment,
  Form,
  IssueStatus,
  ReviewBoardServer,
  ReviewRequest,
} from "../../api/index.ts";
import type { DiffAnchor } from "../../domain/diff/anchor.ts";
import type { FullReview, MyReply } from "../../domain/review/threads.ts";
import type { TargetOf } from "./edit.ts";

export type RequestWithFiles = ReviewRequest & { file_attachments: FileAttachment[] };
export type DraftWithFiles = Draft & { draft_diffs: Diff[]; draft_file_attachments: FileAttachment[] };

/**
 * What the outbox needs to write to one review request: the server, and the cache to update after each call.
 */
export interface RequestAccess {
  server: ReviewBoardServer;
  requestId: number;
  myReview: {
    /** Undefined if the draft review has not been loaded, and null if there is none. */
    get: () => FullReview | null | undefined;
    set: (review: FullReview | null) => void;
    update: (change: (review: FullReview) => FullReview) => void;
  };
  myReplies: {
    get: () => MyReply[];
    set: (reviewId: number, reply: MyReply | null) => void;
  };
  /** Reads the request's draft or, if it has none, the request. The draft's files cost two more calls. */
  readFields: (options: { withFiles: boolean }) => Promise<RequestWithFiles | DraftWithFiles>;
  updateDraft: (form: Form) => Promise<Draft>;
  /** The form fields that put a comment on these lines. */
  positionOf: (anchor: DiffAnchor) => Promise<Form>;
  onIssueStatus: (issue: TargetOf<"issue">, status: IssueStatus | "") => void;
}
