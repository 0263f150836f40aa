import { useLocation } from "@tanstack/react-router";
import { useEffect, useRef } from "react";

// The page's order is the timeline's, so the page is asked for it.

let current: string | undefined;

function cards(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>("main [data-thread]")];
}

/** False if the thread is not on the page, or not yet. */
export function focusThread(id: string): boolean {
  const card = cards().find(({ dataset }) => dataset.thread === id) ?? document.getElementById(id);
  if (!card) return false;
  current = id;
  card.focus({ preventScroll: true, focusVisible: true });
  card.scrollIntoView({ block: "start" });
  return true;
}

export function focusedThread(): string | undefined {
  return document.activeElement?.closest<HTMLElement>("[data-thread]")?.dataset.thread;
}

/** Goes to the next or previous wanted thread, from the focused one or else the last visited, and wraps around. */
export function stepThread(by: 1 | -1, wanted: (id: string) => boolean = () => true): void {
  const ids = cards().map(({ dataset }) => dataset.thread ?? "");
  if (by === -1) ids.reverse();
  const from = focusedThread() ?? current;
  const after = ids.indexOf(from ?? "") + 1;
  const next = [...ids.slice(after), ...ids.slice(0, after)].find(wanted);
  if (next) focusThread(next);
}

/** Goes to the review or comment in the address, once, as soon as it has arrived. */
export function useLinkedThread(): void {
  const hash = useLocation({ select: (location) => location.hash });
  const reached = useRef("");
  useEffect(() => {
    if (hash && reached.current !== hash && focusThread(hash)) reached.current = hash;
  });
}
