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

/** What is known of a request's published reviews. It is plain data, and is kept between visits. */
export interface Conversation {
  /** Oldest first. */
  reviews: FullReview[];
  /** The comments of the published replies. */
  replies: CommentLists;
  /** False while `reviews` has only the few that were read first. */
  hasOutline: boolean;
  /** When the outline was read, by this machine's clock, and a time at which the request had been updated by then. */
  outlineReadAt?: number;
  requestUpdatedAt?: number;
  /** The reviews, and the replies, whose comments are not read yet. */
  unreadReviews: number[];
  unreadReplies: number[];
  /** True where nothing is on its way. */
  complete: boolean;
  /** By this machine's clock, a time up to which every change to an issue is known. */
  issuesCheckedAt: number;
  /** How the server's issue counts differed from its comments when those were last read. They can be wrong. */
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

export function isRead({ unreadReviews }: Conversation, review: { id: number }): boolean {
  return !unreadReviews.includes(review.id);
}

export function awaitsReplies({ unreadReplies }: Conversation, review: FullReview): boolean {
  return review.replies.some(({ id }) => unreadReplies.includes(id));
}

/** Drops what belongs to deleted reviews and replies, and works out whether anything is left to read. */
function tidy(conversation: Conversation): Conversation {
  const { reviews, hasOutline } = conversation;
  const unreadReviews = conversation.unreadReviews.filter((id) => reviews.some((review) => review.id === id));
  // A reply to a review that has no comments cannot have any itself.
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

/** Takes the server's list of reviews, and keeps the comments that are known. */
export function withOutline(
  known: Conversation,
  outline: ReviewOutline[],
  { hasOutline, readReplies }: OutlineFacts,
): Conversation {
  const before = new Map(known.reviews.map((review) => [review.id, review]));
  const idsOfReplies = (reviews: ReviewOutline[]): number[] =>
    reviews.flatMap(({ replies }) => replies.map(({ id }) => id));
  const knownReplies = new Set(idsOfReplies(known.reviews));
  return tidy({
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

/** Takes the comments of the `asked` reviews. One that the server did not give has been deleted. */
export function withComments(
  known: Conversation,
  asked: { id: number }[],
  read: ReviewComments[],
): Conversation {
  const wasAsked = (id: number): boolean => asked.some((review) => review.id === id);
  const reviews = known.reviews.flatMap((review) => {
    const lists = read.find(({ id }) => id === review.id);
    if (lists) return { ...review, ...commentLists((kind) => commentsOf(lists, kind)) };
    return wasAsked(review.id) ? [] : review;
  });
  return tidy({ ...known, reviews, unreadReviews: known.unreadReviews.filter((id) => !wasAsked(id)) });
}

/** Takes all the comments of some replies, from among `comments`. */
export function withReplies(known: Conversation, replyIds: number[], comments: CommentLists): Conversation {
  const isAmong = (comment: Comment): boolean => replyIds.includes(replyIdOf(comment));
  const replies = commentLists((kind) => [
    ...commentsOf(known.replies, kind).filter((comment) => !isAmong(comment)),
    ...commentsOf(comments, kind).filter(isAmong),
  ]);
  return tidy({
    ...known,
    replies,
    unreadReplies: known.unreadReplies.filter((id) => !replyIds.includes(id)),
  });
}

/** Takes single comments that have changed: new replies, and issues with another status. */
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

/** The review that a link leads into. The link may name a review, a reply, or a comment of either. */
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

/** Where on the page a link leads. A reply has no place of its own, so a link to one leads to what it answers. */
export function linkTarget(conversation: Conversation, anchor: string): string {
  const link = readAnchorName(anchor);
  if (!link) return anchor;
  if (link.kind === "review") return `review${linkedReview(conversation, anchor)?.id ?? link.id}`;
  const reply = commentsOf(conversation.replies, link.kind).find(({ id }) => id === link.id);
  return reply ? commentAnchor(link.kind, answeredId(reply)) : anchor;
}
