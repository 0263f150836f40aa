// Decides which reviews start folded on the conversation page.

import { DAY } from "../time.ts";
import { isUnsettled } from "./issues.ts";
import { hasNews, type Reader } from "./news.ts";
import { allComments, type FullReview } from "./threads.ts";

/** The newest reviews stay open however old they are, since they show the current state of the discussion. */
const NEWEST_KEPT_OPEN = 3;
const OLD_AFTER = 7 * DAY;

interface Facts {
  reviews: FullReview[];
  /** False while later reviews may be missing. */
  hasOutline: boolean;
  reader: Reader;
  /** When the latest revision was published, or 0. */
  revisedAt: number;
  now: number;
}

/**
 * Returns the reviews that have no open issue and nothing new, and whose last activity was before the latest
 * revision or more than a week ago.
 */
export function settledOldReviews({ reviews, hasOutline, reader, revisedAt, now }: Facts): FullReview[] {
  const oldBefore = Math.max(revisedAt, now - OLD_AFTER);
  return (hasOutline ? reviews.slice(0, -NEWEST_KEPT_OPEN) : reviews).filter(
    (review) =>
      [review, ...review.replies].every(({ timestamp }) => Date.parse(timestamp) < oldBefore) &&
      !hasNews(review, reader) &&
      !allComments(review).some(isUnsettled),
  );
}
