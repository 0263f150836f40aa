// Works out which reviews and replies are new since the user's last visit.

import type { Reply } from "../../api/types.ts";
import { bodyAnchor, type FullReview, type Thread } from "./threads.ts";

/** A review, a reply or a comment. */
export interface Authored {
  timestamp: string;
  links: Pick<Reply["links"], "user">;
}

export interface Reader {
  username?: string;
  /** The time of the newest thing that the user has seen. Absent on a first visit, when nothing is new. */
  seenUntil?: number;
}

/** Whether somebody else wrote it after the reader's last visit. */
export function isNew({ links, timestamp }: Authored, { username, seenUntil }: Reader): boolean {
  return seenUntil !== undefined && links.user.title !== username && Date.parse(timestamp) > seenUntil;
}

export function hasNews(review: FullReview, reader: Reader): boolean {
  return [review, ...review.replies].some((post) => isNew(post, reader));
}

/** The anchors to jump to: the review if it is new, and otherwise each of its threads that has a new reply. */
export function newsIn(review: FullReview, threads: Thread[], reader: Reader): string[] {
  if (isNew(review, reader)) return [`review${review.id}`];
  const newReplies = review.replies.filter((reply) => isNew(reply, reader));
  const body = (field: "body_top" | "body_bottom"): string[] =>
    newReplies.some((reply) => reply[field]) ? [bodyAnchor(field, review.id)] : [];
  const answered = threads.filter(({ replies }) => replies.some((reply) => isNew(reply, reader)));
  return [...body("body_top"), ...answered.map(({ id }) => id), ...body("body_bottom")];
}

/**
 * Returns when the user last published on the request. This stands in for their last visit if this browser
 * has not recorded one.
 */
export function lastPublished(reviews: FullReview[], username: string | undefined): number | undefined {
  const own = reviews
    .flatMap((review) => [review, ...review.replies])
    .filter(({ links }) => links.user.title === username);
  return own.length > 0 ? Math.max(...own.map(({ timestamp }) => Date.parse(timestamp))) : undefined;
}
