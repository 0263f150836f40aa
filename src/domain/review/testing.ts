import { DAY, iso } from "../time.ts";
import { NO_COMMENTS } from "./conversation.ts";
import type { FullReview } from "./threads.ts";

/** A sample review by Bob, written on day `id`, with one general comment whose number is ten times its own. */
export function sampleReview(id: number, fields: object = {}, comment: object = {}): FullReview {
  const post = { timestamp: iso(id * DAY), links: { user: { title: "bob" } } };
  const general_comments = [{ ...post, id: id * 10, ...comment }];
  return { ...NO_COMMENTS, ...post, id, replies: [], general_comments, ...fields } as unknown as FullReview;
}
