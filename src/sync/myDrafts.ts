import type { Endpoint, Reply, ReviewBoardServer } from "../api/index.ts";
import { COMMENT_EXPANSION, type FullReview, type MyReply } from "../domain/review/threads.ts";

/**
 * Loads a draft review or reply with its comments. The "draft" URL redirects, and the redirect drops
 * `expand`. So a draft that we already know is loaded by its own URL.
 */
async function readDraft<T extends Reply>(
  server: ReviewBoardServer,
  draft: Endpoint<Reply>,
  known?: T | null,
): Promise<T | null> {
  const expanded = async ({ links }: Reply): Promise<T | undefined> =>
    (await server.link(links.self).find({ expand: COMMENT_EXPANSION }))?.toJSON() as T | undefined;
  const reloaded = known && (await expanded(known));
  if (reloaded && !reloaded.public) return reloaded;
  const found = await draft.find();
  return (found && (await expanded(found))) ?? null;
}

/** The signed-in user's unpublished review of a request, with its comments. */
export async function readMyReview(
  server: ReviewBoardServer,
  requestId: number,
  known?: FullReview | null,
): Promise<FullReview | null> {
  const review = await readDraft(server, server.at("review_draft", { review_request_id: requestId }), known);
  return review && { ...review, replies: [] };
}

/** The signed-in user's unpublished reply to one review, with its comments. */
export async function readMyReply(
  server: ReviewBoardServer,
  requestId: number,
  reviewId: number,
  knownReplies: MyReply[] = [],
): Promise<MyReply | null> {
  const draft = server.at("review_reply_draft", { review_request_id: requestId, review_id: reviewId });
  const known = knownReplies.find((each) => each.reviewId === reviewId);
  const reply = await readDraft(server, draft, known);
  return reply && { ...reply, reviewId };
}
