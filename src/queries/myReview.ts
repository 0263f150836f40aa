// Queries for the user's draft review and draft replies.

import { queryOptions } from "@tanstack/react-query";
import type { Comment } from "../api/index.ts";
import type { FullReview, MyReply } from "../domain/review/threads.ts";
import { readMyReply, readMyReview } from "../sync/myDrafts.ts";
import { queryClient } from "./client.ts";
import { mutableDataOptions, requestKey } from "./request.ts";
import { server } from "./server.ts";
import { me, userStore } from "./session.ts";

export async function loadMyReview(id: number): Promise<FullReview | null> {
  if (!me()) return null;
  const known: FullReview | null | undefined = queryClient.getQueryData(myReviewQuery(id).queryKey);
  return readMyReview(server, id, known);
}

/** My unpublished review, or null. */
export const myReviewQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "myReview"],
    queryFn: () => loadMyReview(id),
    ...mutableDataOptions,
  });

// The server cannot list a user's draft replies, and asking about every review would cost a call each. So we
// remember, for each request, which reviews have one.
const repliedTo = userStore<Record<number, number[]>>("replied-reviews.v1", {});

function setRepliedTo(id: number, reviewIds: number[]): void {
  const { [id]: _, ...others } = repliedTo.get();
  repliedTo.set(reviewIds.length > 0 ? { ...others, [id]: reviewIds } : others);
}

/** Remembers that a review has a draft reply. Returns true if that was not known before. */
export function noteRepliedTo(id: number, reviewId: number): boolean {
  const known = repliedTo.get()[id] ?? [];
  if (!known.includes(reviewId)) setRepliedTo(id, [...known, reviewId]);
  return !known.includes(reviewId);
}

/** Takes note of unpublished reply comments that were written in another client. */
export function noteMyReplies(id: number, comments: Comment[]): void {
  const reviewIds = comments.map(({ links }) =>
    Number(/\/reviews\/(\d+)\/[\w-]+\/\d+\/$/.exec(links.reply_to?.href ?? "")?.[1]),
  );
  const news = reviewIds.filter((reviewId) => reviewId && noteRepliedTo(id, reviewId));
  if (news.length > 0) void queryClient.invalidateQueries({ queryKey: myRepliesQuery(id).queryKey });
}

export async function loadMyReplies(id: number): Promise<MyReply[]> {
  const reviewIds = repliedTo.get()[id] ?? [];
  const known: MyReply[] | undefined = queryClient.getQueryData(myRepliesQuery(id).queryKey);
  const replies = await Promise.all(reviewIds.map((reviewId) => readMyReply(server, id, reviewId, known)));
  const gone = reviewIds.filter((_, index) => !replies[index]);
  if (gone.length > 0)
    setRepliedTo(
      id,
      (repliedTo.get()[id] ?? []).filter((reviewId) => !gone.includes(reviewId)),
    );
  return replies.filter((reply) => reply !== null);
}

/** My unpublished replies. */
export const myRepliesQuery = (id: number) =>
  queryOptions({
    queryKey: [...requestKey(id), "myReplies"],
    queryFn: () => loadMyReplies(id),
    ...mutableDataOptions,
  });
