import { useEffect, useMemo } from "react";
import type { Conversation } from "../../domain/review/conversation.ts";
import type { Reader } from "../../domain/review/news.ts";
import type { RequestDetail } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { noteVisit, seenUntil } from "../../queries/visits.ts";

/**
 * Returns who is reading and how much they had seen before, which decides what is marked as new. It records
 * this visit once the conversation is up to date (`isCurrent`).
 */
export function useReader(request: RequestDetail, conversation: Conversation, isCurrent: boolean): Reader {
  useEffect(() => {
    if (!isCurrent) return;
    const events = [
      ...request.changes,
      ...conversation.reviews.flatMap((review) => [review, ...review.replies]),
    ];
    const newest = events.reduce((time, { timestamp }) => Math.max(time, Date.parse(timestamp)), 0);
    const recordVisit = (): void => {
      if (!document.hidden) noteVisit(request.id, conversation, newest);
    };
    recordVisit();
    document.addEventListener("visibilitychange", recordVisit);
    return () => document.removeEventListener("visibilitychange", recordVisit);
  }, [request, conversation, isCurrent]);
  const seenTime = seenUntil(request.id, conversation);
  return useMemo(() => ({ username: me(), seenUntil: seenTime }), [seenTime]);
}
