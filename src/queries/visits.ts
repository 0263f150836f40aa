// Remembers how much of each conversation the user has seen, so that newer reviews and replies can be marked.

import { keepNewestMarks } from "../domain/attention/marks.ts";
import type { Conversation } from "../domain/review/conversation.ts";
import { lastPublished } from "../domain/review/news.ts";
import { me, userStore } from "./session.ts";

/** By request, the time of the newest thing that its conversation has shown. */
const visits = userStore<Record<number, number>>("visits.v1", {});

/** What `visits` held when the open request was opened, so that what was new then stays marked. */
const openVisits = new Map<number, number>();

/** Whatever others wrote after this time is new. On a first visit there is no such time. */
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
