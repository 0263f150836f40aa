import { awaitsReplies, type Conversation, isRead, linkedReview } from "../../domain/review/conversation.ts";
import { isUnsettled } from "../../domain/review/issues.ts";
import { hasNews, type Reader } from "../../domain/review/news.ts";
import { allComments, commentsOf, type FullReview, readAnchorName } from "../../domain/review/threads.ts";

/** What the reader came for. */
export interface ReadingPriority extends Reader {
  /** What follows `#` in the link that they opened. */
  anchor?: string;
  /** Nobody has the conversation open: it is being read ahead, or has been left. */
  isAway?: boolean;
}

export type Step = { read: "comments"; reviews: FullReview[] } | { read: "replies"; review: FullReview };

/** The server spends about 100 ms on a review's comments: a screenful first, then larger pages. */
export const FIRST_PAGE = 3;
const LARGEST_PAGE = 24;
/** Enough halvings to find a linked comment among a hundred reviews. */
const MOST_PROBES = 8;
/** A review's replies take a call of their own, where one list at the end brings them all. */
const MOST_EARLY_REPLIES = 3;
/** With nobody there, only this many of the newest reviews are worth the server's time. */
const READ_AHEAD = 6;

/** No call says which review holds a comment. But comments are numbered as they are written, so halving finds it. */
function guessLinkedReview(conversation: Conversation, anchor: string | undefined): FullReview | undefined {
  const link = readAnchorName(anchor);
  if (!link || link.kind === "review") return undefined;
  const { kind, id } = link;
  const { reviews } = conversation;
  const numbers = (review: FullReview): number[] => commentsOf(review, kind).map((comment) => comment.id);
  const first = reviews.findLastIndex((review) => numbers(review).some((each) => each < id)) + 1;
  const end = reviews.findIndex((review) => numbers(review).some((each) => each > id));
  const candidates = reviews
    .slice(first, end < 0 ? undefined : end)
    .filter((each) => !isRead(conversation, each));
  // Most links are to the newest review.
  const newest = candidates.find((review) => review === reviews.at(-1));
  return newest ?? candidates[Math.floor(candidates.length / 2)];
}

/** Gives the function that says what to read next, until every review's comments are read or nobody wants more. */
export function readingOrder(): (conversation: Conversation, interest: ReadingPriority) => Step | undefined {
  let [probes, earlyReplies, pageSize] = [0, 0, FIRST_PAGE];

  return (conversation, interest) => {
    const { reviews, unreadReviews } = conversation;
    const linked = linkedReview(conversation, interest.anchor);
    const hasMoreToRead = unreadReviews.length > 0 || !conversation.hasOutline;
    if (!hasMoreToRead) return undefined;

    const commentsIn = (group: FullReview[]): Step | undefined => {
      const page = group.filter((review) => !isRead(conversation, review)).slice(-pageSize);
      if (page.length === pageSize) pageSize = Math.min(pageSize * 3, LARGEST_PAGE);
      return page.length > 0 ? { read: "comments", reviews: page } : undefined;
    };
    const awaits = (review: FullReview): boolean =>
      isRead(conversation, review) && awaitsReplies(conversation, review);
    const repliesIn = (group: FullReview[]): Step | undefined => {
      const review = group.findLast(awaits);
      return review && earlyReplies++ < MOST_EARLY_REPLIES ? { read: "replies", review } : undefined;
    };

    if (linked && awaits(linked)) return { read: "replies", review: linked };
    if (!conversation.hasOutline) return undefined;
    const first =
      linked ?? (probes++ < MOST_PROBES ? guessLinkedReview(conversation, interest.anchor) : undefined);
    if (first && !isRead(conversation, first)) return { read: "comments", reviews: [first] };

    const wanted = interest.isAway ? reviews.slice(-READ_AHEAD) : reviews;
    const news = wanted.filter((review) => hasNews(review, interest));
    // No list filters by an issue's status. Open ones tend to be in the newest reviews, where the rest begins.
    const withOpenIssues = wanted.filter((review) => allComments(review).some(isUnsettled));
    return commentsIn(news) ?? repliesIn(news) ?? repliesIn(withOpenIssues) ?? commentsIn(wanted);
  };
}
