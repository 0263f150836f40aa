import { customTextFields, readText } from "../../api/index.ts";
import { LINE_FIELDS } from "../../domain/review/fields.ts";
import {
  answeredId,
  COMMENT_KINDS,
  commentsOf,
  type FullReview,
  type MyReply,
} from "../../domain/review/threads.ts";
import {
  BODY_FIELDS,
  commentContent,
  commentIdentity,
  type EditContent,
  type EditTarget,
  fieldContent,
  sameValue,
  type UnsentEdit,
} from "../outbox/edit.ts";
import type { DraftWithFiles, RequestWithFiles } from "../outbox/requestAccess.ts";

/** A request, and all that one user has on it that is not public. */
export interface Unpublished {
  request: RequestWithFiles;
  draft: DraftWithFiles | null;
  review: FullReview | null;
  replies: MyReply[];
}

/** Which unpublished parts to publish or discard. */
export interface UnpublishedParts {
  /** The author's draft of the request. */
  draft?: boolean;
  /** My review and replies. */
  review?: boolean;
  /** Exceptions to `review`. */
  heldBack?: ReviewPart[];
}

/** My review, or the ID of a review that I have replied to. The server publishes each of these as a whole. */
export type ReviewPart = "review" | number;

export function reviewPartOf(target: EditTarget): ReviewPart {
  return "reviewId" in target ? target.reviewId : "review";
}

export function withoutHeldBack<Drafts extends Unpublished>(drafts: Drafts, heldBack: ReviewPart[]): Drafts {
  return {
    ...drafts,
    review: heldBack.includes("review") ? null : drafts.review,
    replies: drafts.replies.filter(({ reviewId }) => !heldBack.includes(reviewId)),
  };
}

const PART_OF: Record<EditTarget["kind"], "draft" | "review" | undefined> = {
  field: "draft",
  caption: "draft",
  body: "review",
  comment: "review",
  reply: "review",
  bodyReply: "review",
  issue: undefined,
  close: undefined,
};

export function belongsTo(requestId: number, parts: UnpublishedParts): (edit: UnsentEdit) => boolean {
  return (edit) => {
    const part = PART_OF[edit.target.kind];
    if (part === "review" && parts.heldBack?.includes(reviewPartOf(edit.target))) return false;
    return edit.requestId === requestId && part !== undefined && parts[part] === true;
  };
}

/** A text that the server holds for me, and has not published. */
export interface DraftText {
  target: EditTarget;
  content: EditContent;
}

function reviewTexts(review: FullReview): DraftText[] {
  const bodies = BODY_FIELDS.filter((field) => review[field]).map(
    (field): DraftText => ({ target: { kind: "body", field }, content: readText(review, field) }),
  );
  const comments = COMMENT_KINDS.flatMap((kind) => commentsOf(review, kind)).map(
    (comment): DraftText => ({
      // Any location will do here, since it is not part of a comment's key.
      target: { kind: "comment", id: commentIdentity(comment), place: { kind: "general" } },
      content: commentContent(comment),
    }),
  );
  return [...bodies, ...comments];
}

function replyTexts(reply: MyReply): DraftText[] {
  const { reviewId } = reply;
  const bodies = BODY_FIELDS.filter((field) => reply[field]).map(
    (field): DraftText => ({
      target: { kind: "bodyReply", reviewId, field },
      content: readText(reply, field),
    }),
  );
  const comments = COMMENT_KINDS.flatMap((commentKind) =>
    commentsOf(reply, commentKind).map(
      (comment): DraftText => ({
        target: { kind: "reply", reviewId, commentKind, commentId: answeredId(comment) },
        content: readText(comment, "text"),
      }),
    ),
  );
  return [...bodies, ...comments];
}

/** Every text of my review and my replies. */
export function draftTexts({ review, replies }: Pick<Unpublished, "review" | "replies">): DraftText[] {
  return [...(review ? reviewTexts(review) : []), ...replies.flatMap(replyTexts)];
}

/** Lists the fields in which a draft differs from the request, or from an earlier copy of the draft. */
export function differingFields(before: RequestWithFiles | DraftWithFiles, draft: DraftWithFiles): string[] {
  return [...LINE_FIELDS, "description", "testing_done", ...customTextFields(draft)].filter(
    (field) => !sameValue({ kind: "field", field }, fieldContent(before, field), fieldContent(draft, field)),
  );
}
