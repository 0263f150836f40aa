import type { Comment, Reply, Review } from "../../api/types.ts";
import {
  allComments,
  answeredId,
  type CommentLists,
  commentAnchor,
  commentLists,
  commentsOf,
  type FullReview,
  readAnchorName,
  replyIdOf,
} from "./threads.ts";

/**
 * The published reviews of a request, as far as they are loaded. It is plain data, and is cached between
 * visits.
 */
export interface Conversation {
  /** Oldest first. */
  reviews: FullReview[];
  /** The comments of the published replies. */
  replies: CommentLists;
  /** True once `reviews` lists every review. Before that, it has only the few that were loaded first. */
  hasOutline: boolean;
  /**
   * When the outline (the list of reviews and replies, without comments) was loaded, by this machine's clock.
   */
  outlineReadAt?: number;
  /** The request's last update time, as known when the outline was loaded. */
  requestUpdatedAt?: number;
  /**
   * The IDs of the reviews and replies whose comments are not loaded yet. This is not about what the user has
   * read.
   */
  unreadReviews: number[];
  unreadReplies: number[];
  /** True once everything is loaded. */
  complete: boolean;
  /** Every change to an issue before this time, by this machine's clock, is included. */
  issuesCheckedAt: number;
  /**
   * How the server's issue counts differed from its comments when those were last loaded. Its counts can be
   * wrong, and remembering the difference avoids reloading the comments each time.
   */
  countError?: string;
}

/** A review with its replies, and without the comments of either. */
export type ReviewOutline = Review & { replies: Reply[] };
export type ReviewComments = CommentLists & { id: number };
export type FullReply = Reply & CommentLists;

export const NO_COMMENTS: CommentLists = commentLists(() => []);

export const EMPTY_CONVERSATION: Conversation = {
  reviews: [],
  replies: NO_COMMENTS,
  hasOutline: false,
  unreadReviews: [],
  unreadReplies: [],
  complete: false,
  issuesCheckedAt: 0,
};

export function hasLoadedComments({ unreadReviews }: Conversation, review: { id: number }): boolean {
  return !unreadReviews.includes(review.id);
}

export function awaitsReplies({ unreadReplies }: Conversation, review: FullReview): boolean {
  return review.replies.some(({ id }) => unreadReplies.includes(id));
}

/** Drops what belongs to deleted reviews and replies, and works out whether anything is left to read. */
function normalize(conversation: Conversation): Conversation {
  const { reviews, hasOutline } = conversation;
  const unreadReviews = conversation.unreadReviews.filter((id) => reviews.some((review) => review.id === id));
  // If a review has no comments, its replies have none either, so there is nothing to load for them.
  const withComments = reviews.filter(
    (each) => unreadReviews.includes(each.id) || allComments(each).length > 0,
  );
  const replyIds = new Set(withComments.flatMap(({ replies }) => replies.map(({ id }) => id)));
  const unreadReplies = conversation.unreadReplies.filter((id) => replyIds.has(id));
  const replies = commentLists((kind) =>
    commentsOf(conversation.replies, kind).filter((comment) => replyIds.has(replyIdOf(comment))),
  );
  const complete = hasOutline && unreadReviews.length === 0 && unreadReplies.length === 0;
  return { ...conversation, replies, unreadReviews, unreadReplies, complete };
}

interface OutlineFacts {
  /** Whether these are all the reviews. */
  hasOutline: boolean;
  /** New replies whose comments are known already. */
  readReplies?: ReadonlySet<number>;
}

/** Replaces the list of reviews with the server's, and keeps the comments that are already loaded. */
export function withOutline(
  known: Conversation,
  outline: ReviewOutline[],
  { hasOutline, readReplies }: OutlineFacts,
): Conversation {
  const before = new Map(known.reviews.map((review) => [review.id, review]));
  const idsOfReplies = (reviews: ReviewOutline[]): number[] =>
    reviews.flatMap(({ replies }) => replies.map(({ id }) => id));
  const knownReplies = new Set(idsOfReplies(known.reviews));
  return normalize({
    ...known,
    hasOutline,
    reviews: outline.map((review) => ({
      ...review,
      ...commentLists((kind) => commentsOf(before.get(review.id) ?? {}, kind)),
    })),
    unreadReviews: [...known.unreadReviews, ...outline.flatMap(({ id }) => (before.has(id) ? [] : id))],
    unreadReplies: [
      ...known.unreadReplies,
      ...idsOfReplies(outline).filter((id) => !knownReplies.has(id) && !readReplies?.has(id)),
    ],
  });
}

/**
 * Adds the comments of the `requested` reviews. A review that is missing from `read` has been deleted, and is
 * removed.
 */
export function withComments(
  known: Conversation,
  requested: { id: number }[],
  read: ReviewComments[],
): Conversation {
  const wasRequested = (id: number): boolean => requested.some((review) => review.id === id);
  const reviews = known.reviews.flatMap((review) => {
    const lists = read.find(({ id }) => id === review.id);
    if (lists) return { ...review, ...commentLists((kind) => commentsOf(lists, kind)) };
    return wasRequested(review.id) ? [] : review;
  });
  return normalize({
    ...known,
    reviews,
    unreadReviews: known.unreadReviews.filter((id) => !wasRequested(id)),
  });
}

/** Sets the comments of the given replies, picking them out of `comments`. */
export function withReplies(known: Conversation, replyIds: number[], comments: CommentLists): Conversation {
  const isAmong = (comment: Comment): boolean => replyIds.includes(replyIdOf(comment));
  const replies = commentLists((kind) => [
    ...commentsOf(known.replies, kind).filter((comment) => !isAmong(comment)),
    ...commentsOf(comments, kind).filter(isAmong),
  ]);
  return normalize({
    ...known,
    replies,
    unreadReplies: known.unreadReplies.filter((id) => !replyIds.includes(id)),
  });
}

/** Applies individual changed comments: new replies, and issues whose status changed. */
export function withChanges(known: Conversation, changed: Partial<CommentLists>): Conversation {
  const reviews = known.reviews.map((review) => ({
    ...review,
    ...commentLists((kind) =>
      commentsOf(review, kind).map((comment) => {
        const { issue_status, timestamp } =
          commentsOf(changed, kind).find(({ id }) => id === comment.id) ?? comment;
        return { ...comment, issue_status, timestamp };
      }),
    ),
  }));
  const replies = commentLists((kind) => {
    const published = commentsOf(changed, kind).filter((comment) => comment.public && comment.links.reply_to);
    return [
      ...new Map([...commentsOf(known.replies, kind), ...published].map((each) => [each.id, each])).values(),
    ];
  });
  return { ...known, reviews, replies };
}

/** Finds the review that a link points into. The link may name a review, a reply, or a comment of either. */
export function linkedReview({ reviews, replies }: Conversation, anchor?: string): FullReview | undefined {
  const link = readAnchorName(anchor);
  if (!link) return undefined;
  const { kind, id } = link;
  if (kind === "review")
    return reviews.find((each) => [each, ...each.replies].some((part) => part.id === id));
  const reply = commentsOf(replies, kind).find((comment) => comment.id === id);
  const firstId = reply ? answeredId(reply) : id;
  return reviews.find((review) => commentsOf(review, kind).some((comment) => comment.id === firstId));
}

/**
 * Returns the element ID to scroll to for a link. A link to a reply leads to the review or comment that it
 * answers.
 */
export function linkTarget(conversation: Conversation, anchor: string): string {
  const link = readAnchorName(anchor);
  if (!link) return anchor;
  if (link.kind === "review") return `review${linkedReview(conversation, anchor)?.id ?? link.id}`;
  const reply = commentsOf(conversation.replies, link.kind).find(({ id }) => id === link.id);
  return reply ? commentAnchor(link.kind, answeredId(reply)) : anchor;
}
