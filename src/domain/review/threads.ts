import type { AttachmentComment, Comment, DiffComment, Reply, Review } from "../../api/types.ts";
import { linkedName } from "../addresses.ts";

export const COMMENT_KINDS = ["general", "file_attachment", "diff"] as const;
export type CommentKind = (typeof COMMENT_KINDS)[number];

/** The three lists of a review or a reply, as `expand` gives them. */
export interface CommentLists {
  general_comments: Comment[];
  file_attachment_comments: AttachmentComment[];
  diff_comments: DiffComment[];
}

export interface FullReview extends Review, CommentLists {
  /** The published ones, without their comments. */
  replies: Reply[];
}

/** My unpublished reply to one review. */
export interface MyReply extends Reply, CommentLists {
  reviewId: number;
}

interface ThreadOf<Kind, First> {
  /** Comments of different kinds can share a number, so this has both. It is the server's own page anchor. */
  id: string;
  kind: Kind;
  reviewId: number;
  /** The review's time. The comment's own moves whenever its issue does. */
  writtenAt: string;
  /** Mine and unpublished where `public` is false. */
  comment: First;
  replies: Comment[];
  /** My unpublished reply. */
  myReply?: Comment;
}

export type DiffThread = ThreadOf<"diff", DiffComment>;
export type Thread =
  DiffThread | ThreadOf<"general", Comment> | ThreadOf<"file_attachment", AttachmentComment>;

export function commentsOf(lists: CommentLists, kind: CommentKind): Comment[] {
  return lists[`${kind}_comments`];
}

function threadId(kind: CommentKind, commentId: number): string {
  return `${{ diff: "", general: "g", file_attachment: "f" }[kind]}comment${commentId}`;
}

/** The number of the comment that a reply answers. */
export function answeredId(reply: Comment): number {
  return Number(reply.links.reply_to && linkedName(reply.links.reply_to));
}

/** Each review's comments, in the order written, with their replies. */
export function buildThreads(reviews: FullReview[], replies: CommentLists, myReplies: MyReply[]): Thread[] {
  const threads = new Map<string, Thread>();
  for (const review of reviews) {
    for (const kind of COMMENT_KINDS) {
      // The server sorts by timestamp, which moves whenever an issue does.
      for (const comment of commentsOf(review, kind).toSorted((a, b) => a.id - b.id)) {
        const id = threadId(kind, comment.id);
        if (!threads.has(id))
          threads.set(id, {
            id,
            kind,
            reviewId: review.id,
            writtenAt: review.timestamp,
            comment,
            replies: [],
          } as Thread);
      }
    }
  }
  for (const kind of COMMENT_KINDS) {
    const answered = (reply: Comment): Thread | undefined => threads.get(threadId(kind, answeredId(reply)));
    for (const reply of commentsOf(replies, kind)) answered(reply)?.replies.push(reply);
    for (const reply of myReplies.flatMap((mine) => commentsOf(mine, kind))) {
      const thread = answered(reply);
      if (thread && !thread.replies.some(({ id }) => id === reply.id)) thread.myReply = reply;
    }
  }
  return [...threads.values()];
}

/** How many texts a review or a reply holds. */
export function countTexts(review: Reply & CommentLists): number {
  const bodies = [review.body_top, review.body_bottom].filter(Boolean);
  return COMMENT_KINDS.reduce((sum, kind) => sum + commentsOf(review, kind).length, bodies.length);
}
