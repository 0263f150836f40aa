import { useEffect, useMemo } from "react";
import type { Conversation } from "../../domain/review/conversation.ts";
import type { Reader } from "../../domain/review/news.ts";
import type { RequestDetail } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { noteVisit, seenUntil } from "../../queries/visits.ts";

/** Who is reading, and what they had seen before. It counts the visit once the conversation is `isCurrent`. */
export function useReader(request: RequestDetail, conversation: Conversation, isCurrent: boolean): Reader {
  useEffect(() => {
    if (!isCurrent) return;
    const events = [
      ...request.changes,
      ...conversation.reviews.flatMap((review) => [review, ...review.replies]),
    ];
    const newest = events.reduce((time, { timestamp }) => Math.max(time, Date.parse(timestamp)), 0);
    const note = (): void => {
      if (!document.hidden) noteVisit(request.id, conversation, newest);
    };
    note();
    document.addEventListener("visibilitychange", note);
    return () => document.removeEventListener("visibilitychange", note);
  }, [request, conversation, isCurrent]);
  const time = seenUntil(request.id, conversation);
  return useMemo(() => ({ username: me(), seenUntil: time }), [time]);
}
