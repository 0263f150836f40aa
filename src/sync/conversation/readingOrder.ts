// Decides in which order to load a conversation, so that what the user came for appears first.

import {
  awaitsReplies,
  type Conversation,
  hasLoadedComments,
  linkedReview,
} from "../../domain/review/conversation.ts";
import { isUnsettled } from "../../domain/review/issues.ts";
import { hasNews, type Reader } from "../../domain/review/news.ts";
import { allComments, commentsOf, type FullReview, readAnchorName } from "../../domain/review/threads.ts";

/** What the user most likely wants to see first. */
export interface ReadingPriority extends Reader {
  /** What follows `#` in the link that the user opened. */
  anchor?: string;
  /** True if the conversation is not on screen: it is being prefetched, or the user has left it. */
  isAway?: boolean;
}

export type Step = { read: "comments"; reviews: FullReview[] } | { read: "replies"; review: FullReview };

/**
 * The server takes about 100 ms for each review's comments, so load a screenful first and larger pages
 * afterwards.
 */
export const FIRST_PAGE = 3;
const LARGEST_PAGE = 24;
/** Enough steps of binary search to find a linked comment among a hundred reviews. */
const MOST_PROBES = 8;
/**
 * How many reviews may have their replies loaded early. Each costs a call, whereas one list at the end brings
 * the replies to all reviews.
 */
const MOST_EARLY_REPLIES = 3;
/** While the conversation is not on screen, only this many of the newest reviews are loaded. */
const READ_AHEAD = 6;

/**
 * Picks the next review to search for a linked comment. The API cannot say which review holds a comment, but
 * comment IDs grow over time, so a binary search finds it.
 */
function guessLinkedReview(conversation: Conversation, anchor: string | undefined): FullReview | undefined {
  const link = readAnchorName(anchor);
  if (!link || link.kind === "review") return undefined;
  const { kind, id } = link;
  const { reviews } = conversation;
  const commentIds = (review: FullReview): number[] => commentsOf(review, kind).map((comment) => comment.id);
  const first = reviews.findLastIndex((review) => commentIds(review).some((each) => each < id)) + 1;
  const end = reviews.findIndex((review) => commentIds(review).some((each) => each > id));
  const candidates = reviews
    .slice(first, end < 0 ? undefined : end)
    .filter((each) => !hasLoadedComments(conversation, each));
  // Most links are to the newest review.
  const newest = candidates.find((review) => review === reviews.at(-1));
  return newest ?? candidates[Math.floor(candidates.length / 2)];
}

/**
 * Returns a function that picks the next step. The function returns undefined once there is nothing more
 * worth loading.
 */
export function readingOrder(): (conversation: Conversation, interest: ReadingPriority) => Step | undefined {
  let [probes, earlyReplies, pageSize] = [0, 0, FIRST_PAGE];

  return (conversation, interest) => {
    const { reviews, unreadReviews } = conversation;
    const linked = linkedReview(conversation, interest.anchor);
    const hasMoreToRead = unreadReviews.length > 0 || !conversation.hasOutline;
    if (!hasMoreToRead) return undefined;

    const commentsIn = (group: FullReview[]): Step | undefined => {
      const page = group.filter((review) => !hasLoadedComments(conversation, review)).slice(-pageSize);
      if (page.length === pageSize) pageSize = Math.min(pageSize * 3, LARGEST_PAGE);
      return page.length > 0 ? { read: "comments", reviews: page } : undefined;
    };
    const needsReplies = (review: FullReview): boolean =>
      hasLoadedComments(conversation, review) && awaitsReplies(conversation, review);
    const repliesIn = (group: FullReview[]): Step | undefined => {
      const review = group.findLast(needsReplies);
      return review && earlyReplies++ < MOST_EARLY_REPLIES ? { read: "replies", review } : undefined;
    };

    if (linked && needsReplies(linked)) return { read: "replies", review: linked };
    if (!conversation.hasOutline) return undefined;
    const first =
      linked ?? (probes++ < MOST_PROBES ? guessLinkedReview(conversation, interest.anchor) : undefined);
    if (first && !hasLoadedComments(conversation, first)) return { read: "comments", reviews: [first] };

    const wanted = interest.isAway ? reviews.slice(-READ_AHEAD) : reviews;
    const news = wanted.filter((review) => hasNews(review, interest));
    // The API cannot filter by issue status. Open issues tend to be in the newest reviews, which are loaded
    // first anyway.
    const withOpenIssues = wanted.filter((review) => allComments(review).some(isUnsettled));
    return commentsIn(news) ?? repliesIn(news) ?? repliesIn(withOpenIssues) ?? commentsIn(wanted);
  };
}
