// Remembers how much of each conversation the user has seen, so that newer reviews and replies can be marked.

import { keepNewestMarks } from "../domain/attention/marks.ts";
import type { Conversation } from "../domain/review/conversation.ts";
import { lastPublished } from "../domain/review/news.ts";
import { me, userStore } from "./session.ts";

/** By request ID, the time up to which the user has seen the conversation. */
const visits = userStore<Record<number, number>>("visits.v1", {});

/**
 * By request ID, the time seen up to when the current visit began, so that new items stay marked during the
 * visit.
 */
const openVisits = new Map<number, number>();

/**
 * Returns the time after which other people's writing counts as new. With no earlier visit, that is when the
 * user last published here, or undefined if they never did.
 */
export function seenUntil(id: number, conversation: Conversation): number | undefined {
  const published = conversation.hasOutline ? lastPublished(conversation.reviews, me()) : undefined;
  return openVisits.get(id) ?? visits.get()[id] ?? published;
}

/** Records that the user has been shown everything in the conversation up to `time`. */
export function noteVisit(id: number, conversation: Conversation, time: number): void {
  openVisits.set(id, seenUntil(id, conversation) ?? time);
  if (time <= (visits.get()[id] ?? -1)) return;
  visits.set(keepNewestMarks({ ...visits.get(), [id]: time }, (each) => each));
}

export function endVisit(id: number): void {
  openVisits.delete(id);
}
