import { useEffect, useRef } from "react";
import { anchorName, unfoldAround, useIsReturning } from "../../components/scroll/useReadingPlace.ts";

// Moves the focus between the timeline's threads. It finds them in the DOM, which already has them in order.

let lastVisitedId: string | undefined;

function isOpenThread(card: HTMLElement): boolean {
  return card.matches("[data-thread]:not([hidden] *)");
}

function cards(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>("main [data-thread], main [data-entry]")];
}

/** Scrolls to a thread and focuses it. Returns false if the thread is not on the page yet. */
export function focusThread(id: string): boolean {
  const card = cards().find((each) => anchorName(each) === id);
  if (!card) return false;
  lastVisitedId = id;
  unfoldAround(card);
  card.scrollIntoView({ block: "start" });
  card.focus({ preventScroll: true, focusVisible: true });
  return true;
}

export function focusedThread(): string | undefined {
  return document.activeElement?.closest<HTMLElement>("[data-thread]")?.dataset.thread;
}

/**
 * Goes to the next or previous of the `wanted` IDs or, without those, of the unfolded threads. It starts from
 * the focused thread or the last one visited, and wraps around.
 */
export function stepThread(by: 1 | -1, wanted?: string[]): void {
  const all = by === 1 ? cards() : cards().reverse();
  const from = focusedThread() ?? lastVisitedId;
  const after = all.findIndex((card) => anchorName(card) === from) + 1;
  const next = [...all.slice(after), ...all.slice(0, after)].find((card) =>
    wanted ? wanted.includes(anchorName(card)) : isOpenThread(card),
  );
  if (next) focusThread(anchorName(next));
}

/** Goes to the thread that the address's fragment links to, once, as soon as it has been rendered. */
export function useLinkedThread(requestId: number, hash: string, target: string): void {
  const followedHash = useRef("");
  // After Back or a reload, keep the restored scroll position and do not follow the link again.
  if (useIsReturning(placeName(requestId))) followedHash.current = hash;
  useEffect(() => {
    if (hash && followedHash.current !== hash && focusThread(target)) followedHash.current = hash;
  });
}

/** The name under which the reader's place in a conversation is saved. */
export function placeName(requestId: number): string {
  return `conversation ${requestId}`;
}
