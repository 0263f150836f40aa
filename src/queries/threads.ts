import { replaceEqualDeep, useQuery } from "@tanstack/react-query";
import { useMemo, useRef } from "react";
import { buildThreads, type Thread } from "../domain/review/threads.ts";
import { queryClient } from "./client.ts";
import { myRepliesQuery, myReviewQuery } from "./myReview.ts";
import { discussionQuery, NO_COMMENTS } from "./reviews.ts";

export function prefetchThreads(requestId: number): void {
  void queryClient.prefetchQuery(discussionQuery(requestId));
  void queryClient.prefetchQuery(myReviewQuery(requestId));
}

/** Every published thread, then those of my unpublished review. One that has not changed keeps its identity. */
export function useThreads(requestId: number): Thread[] {
  const discussion = useQuery(discussionQuery(requestId)).data;
  const myReview = useQuery(myReviewQuery(requestId)).data;
  const myReplies = useQuery(myRepliesQuery(requestId)).data;
  const previous = useRef<Thread[]>([]);
  return useMemo(() => {
    const reviews = [...(discussion?.reviews ?? []), ...(myReview ? [myReview] : [])];
    const threads = buildThreads(reviews, discussion?.replies ?? NO_COMMENTS, myReplies ?? []);
    previous.current = replaceEqualDeep(previous.current, threads);
    return previous.current;
  }, [discussion, myReview, myReplies]);
}
