import type {
  AttachmentComment,
  Comment,
  DiffComment,
  Reply,
  Review,
  ScreenshotComment,
} from "../../api/types.ts";
import { linkedName } from "../addresses.ts";

export const COMMENT_KINDS = ["general", "screenshot", "file_attachment", "diff"] as const;
export type CommentKind = (typeof COMMENT_KINDS)[number];

/** The value of `expand` that gives a review or a reply all its comments. */
export const COMMENT_EXPANSION: string = COMMENT_KINDS.map((kind) => `${kind}_comments`).join();

/** The comments of a review or a reply, as `expand` returns them. */
export interface CommentLists {
  general_comments: Comment[];
  file_attachment_comments: AttachmentComment[];
  diff_comments: DiffComment[];
  /** Absent in data that an earlier release of Slipway cached. */
  screenshot_comments?: ScreenshotComment[];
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
  /**
   * The comment's anchor in the server's pages. It includes the kind, since comments of different kinds can
   * share an ID.
   */
  id: string;
  kind: Kind;
  reviewId: number;
  /** The review's timestamp. The comment's own timestamp changes whenever its issue's status does. */
  writtenAt: string;
  /** The first comment. If its `public` is false, it is in the user's draft review. */
  comment: First;
  replies: Comment[];
  /** True while some replies to its review are not loaded, so that `replies` may be incomplete. */
  awaitsReplies?: boolean;
  /** My unpublished reply. */
  myReply?: Comment;
}

export type DiffThread = ThreadOf<"diff", DiffComment>;
export type Thread =
  | DiffThread
  | ThreadOf<"general", Comment>
  | ThreadOf<"file_attachment", AttachmentComment>
  | ThreadOf<"screenshot", ScreenshotComment>;

export function commentsOf(lists: Partial<CommentLists>, kind: CommentKind): Comment[] {
  return lists[`${kind}_comments`] ?? [];
}

export function allComments(lists: Partial<CommentLists>): Comment[] {
  return COMMENT_KINDS.flatMap((kind) => commentsOf(lists, kind));
}

export function commentLists(listOf: (kind: CommentKind) => Comment[]): CommentLists {
  const entries = COMMENT_KINDS.map((kind) => [`${kind}_comments`, listOf(kind)]);
  return Object.fromEntries(entries) as CommentLists;
}

/** The kinds of comment that these reviews have. */
export function kindsIn(reviews: CommentLists[]): CommentKind[] {
  return COMMENT_KINDS.filter((kind) => reviews.some((review) => commentsOf(review, kind).length > 0));
}

/** The kinds of comment with which these reviews opened issues. */
export function issueKindsIn(reviews: CommentLists[]): CommentKind[] {
  return COMMENT_KINDS.filter((kind) =>
    reviews.some((review) => commentsOf(review, kind).some(({ issue_opened }) => issue_opened)),
  );
}

const ANCHOR_PREFIXES: Record<CommentKind, string> = {
  diff: "comment",
  general: "gcomment",
  file_attachment: "fcomment",
  screenshot: "scomment",
};

/** What follows `#` in a link to a comment, here and in the server's pages and mails. */
export function commentAnchor(kind: CommentKind, commentId: number): string {
  return `${ANCHOR_PREFIXES[kind]}${commentId}`;
}

/** Names the thread of a review's header or footer. */
export function bodyAnchor(field: "body_top" | "body_bottom", reviewId: number): string {
  return `${field}${reviewId}`;
}

export function readAnchorName(anchor = ""): { kind: CommentKind | "review"; id: number } | undefined {
  const [, prefix, id] = /^([a-z]+)(\d{1,15})$/.exec(anchor) ?? [];
  const kind = prefix === "review" ? prefix : COMMENT_KINDS.find((each) => ANCHOR_PREFIXES[each] === prefix);
  return kind && { kind, id: Number(id) };
}

/** The number of the comment that a reply answers. */
export function answeredId(reply: Comment): number {
  return Number(reply.links.reply_to && linkedName(reply.links.reply_to));
}

/** Returns the ID of the reply that holds a comment, which only appears in the comment's URL. */
export function replyIdOf(comment: Comment): number {
  return Number(/\/replies\/(\d+)\/[\w-]+\/\d+\/$/.exec(comment.links.self.href)?.[1]);
}

/** Each review's comments, in the order written, with their replies in the order published. */
export function buildThreads(
  reviews: FullReview[],
  replies: CommentLists,
  myReplies: MyReply[],
  unreadReplies: number[] = [],
): Thread[] {
  const threads = new Map<string, Thread>();
  for (const review of reviews) {
    const awaitsReplies = review.replies.some(({ id }) => unreadReplies.includes(id));
    for (const kind of COMMENT_KINDS) {
      // The server sorts by timestamp, which changes whenever an issue's status does, so sort by ID.
      for (const comment of commentsOf(review, kind).toSorted((a, b) => a.id - b.id)) {
        const id = commentAnchor(kind, comment.id);
        const thread = { id, kind, reviewId: review.id, writtenAt: review.timestamp, comment, awaitsReplies };
        if (!threads.has(id)) threads.set(id, { ...thread, replies: [] } as Thread);
      }
    }
  }
  // Timestamps are in whole seconds, but the server lists a review's replies in their true order.
  const order = new Map(reviews.flatMap((review) => review.replies).map(({ id }, index) => [id, index]));
  const position = (reply: Comment): number => order.get(replyIdOf(reply)) ?? order.size;
  for (const kind of COMMENT_KINDS) {
    const answered = (reply: Comment): Thread | undefined =>
      threads.get(commentAnchor(kind, answeredId(reply)));
    for (const reply of commentsOf(replies, kind).toSorted((a, b) => position(a) - position(b))) {
      answered(reply)?.replies.push(reply);
    }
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
  return bodies.length + allComments(review).length;
}
