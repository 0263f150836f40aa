import { replaceEqualDeep, useQuery } from "@tanstack/react-query";
import { useMemo, useRef } from "react";
import { NO_COMMENTS } from "../domain/review/conversation.ts";
import { buildThreads, type Thread } from "../domain/review/threads.ts";
import { queryClient } from "./client.ts";
import { conversationQuery } from "./conversation.ts";
import { myRepliesQuery, myReviewQuery } from "./myReview.ts";

export function prefetchThreads(requestId: number): void {
  void queryClient.prefetchQuery(conversationQuery(requestId));
  void queryClient.prefetchQuery(myReviewQuery(requestId));
}

/**
 * Every published thread, then those of my unpublished review. A thread that has not changed stays the same
 * object between renders.
 */
export function useThreads(requestId: number): Thread[] {
  const conversation = useQuery(conversationQuery(requestId)).data;
  const myReview = useQuery(myReviewQuery(requestId)).data;
  const myReplies = useQuery(myRepliesQuery(requestId)).data;
  const previous = useRef<Thread[]>([]);
  return useMemo(() => {
    const reviews = [...(conversation?.reviews ?? []), ...(myReview ? [myReview] : [])];
    const threads = buildThreads(
      reviews,
      conversation?.replies ?? NO_COMMENTS,
      myReplies ?? [],
      conversation?.unreadReplies,
    );
    previous.current = replaceEqualDeep(previous.current, threads);
    return previous.current;
  }, [conversation, myReview, myReplies]);
}
