import { type RefObject, useLayoutEffect, useRef } from "react";
import { savedPlace, useHistoryKey } from "./savedPlaces.ts";

interface PagePlace {
  top: number;
  /** The thread or timeline entry at the top of the view, and how far below the top it starts. */
  anchor?: { name: string; offset: number };
}

const ANCHOR_SELECTOR = "[data-thread], [data-entry]";
const USER_INPUT = ["wheel", "touchstart", "pointerdown", "keydown"];

export function anchorName(element: HTMLElement): string {
  return element.dataset.thread ?? element.id;
}

/** Opens the folded part that holds an element, as the browser does for a match of its own search. */
export function unfoldAround(element: HTMLElement): void {
  const folded = element.closest("[hidden]");
  folded?.dispatchEvent(new Event("beforematch"));
  folded?.removeAttribute("hidden");
}

/** True if the reader has scrolled this page before, and has now come back to it by Back or a reload. */
export function useIsReturning(name: string): boolean {
  const key = `${name} ${useHistoryKey()}`;
  const first = useRef({ key: "", isReturning: false });
  if (first.current.key !== key)
    first.current = { key, isReturning: savedPlace<PagePlace>(key, { top: 0 }).top > 0 };
  return first.current.isReturning;
}

/**
 * Keeps the reader's place in a scrolling element, both when content is inserted above that place and across
 * Back and reload. Built-in scroll anchoring is missing from some browsers, and tends to hold a review still
 * instead of the thread in it.
 */
export function useReadingPlace<Scroller extends HTMLElement>(name: string): RefObject<Scroller | null> {
  const ref = useRef<Scroller>(null);
  const key = `${name} ${useHistoryKey()}`;
  useLayoutEffect(() => {
    if (ref.current) return keepPlace(ref.current, savedPlace<PagePlace>(key, { top: 0 }));
  }, [key]);
  return ref;
}

/** Scrolls to the saved place, then keeps `saved` up to date. Returns a function that removes its listeners. */
function keepPlace(scroller: HTMLElement, saved: PagePlace): () => void {
  const offsetOf = (element: Element): number =>
    element.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
  const all = (selector: string): HTMLElement[] => [...scroller.querySelectorAll<HTMLElement>(selector)];
  const isInView = (element: Element): boolean => {
    if (element.closest("[hidden]")) return false;
    const offset = offsetOf(element);
    return offset < scroller.clientHeight && offset + element.getBoundingClientRect().height > 0;
  };
  let isRestoring = saved.top > 0;
  /** The element that must not move, and its distance from the top of the content. */
  let held: { element: Element; position: number } | undefined;

  /** The page fills in over time, so this is repeated until the place exists or the reader moves on. */
  function restore(): void {
    const { top, anchor } = saved;
    const element = anchor && all(ANCHOR_SELECTOR).find((each) => anchorName(each) === anchor.name);
    if (element) unfoldAround(element);
    const wanted = element ? scroller.scrollTop + offsetOf(element) - anchor.offset : top;
    scroller.scrollTop = wanted;
    isRestoring = Math.abs(scroller.scrollTop - wanted) >= 1 || (anchor !== undefined && !element);
  }

  function followHeldElement(): void {
    if (!held?.element.isConnected || held.element.clientHeight === 0) return;
    const moved = offsetOf(held.element) + scroller.scrollTop - held.position;
    // If the page has shrunk, the browser has already pulled the view up to its new end.
    const isAtEnd = scroller.scrollTop + scroller.clientHeight >= scroller.scrollHeight - 1;
    if (Math.abs(moved) >= 1)
      scroller.scrollTop = (moved < 0 && isAtEnd ? saved.top : scroller.scrollTop) + moved;
  }

  function notePlace(): void {
    if (isRestoring) return;
    // Use `activeElement`, because `:focus` matches nothing in a tab that was opened in the background.
    const focused = all(ANCHOR_SELECTOR).filter((each) => each === document.activeElement);
    // At the top of the page nothing is held still, so that new content comes into view. The exception is a
    // focused thread or entry, which the new content would push away.
    const candidates =
      scroller.scrollTop > 0
        ? [
            ...all("article textarea:focus"),
            ...focused,
            ...all("[data-heading], article, section:not(aside *)"),
          ]
        : focused;
    const element = candidates.find(isInView);
    held = element && { element, position: offsetOf(element) + scroller.scrollTop };
    const anchorElement = element?.closest<HTMLElement>(ANCHOR_SELECTOR);
    saved.anchor = anchorElement
      ? { name: anchorName(anchorElement), offset: offsetOf(anchorElement) }
      : undefined;
    saved.top = scroller.scrollTop;
  }

  function update(): void {
    if (isRestoring) restore();
    else followHeldElement();
    notePlace();
  }

  const stop = new AbortController();
  const options = { passive: true, capture: true, signal: stop.signal };
  const resizeObserver = new ResizeObserver(update);
  const observeContent = (): void => {
    for (const child of scroller.children) resizeObserver.observe(child);
  };
  const childObserver = new MutationObserver(observeContent);
  childObserver.observe(scroller, { childList: true });
  observeContent();
  // A scroll event can come between a change to the page and the observer's report of it.
  scroller.addEventListener("scroll", () => isRestoring || update(), { ...options, capture: false });
  scroller.addEventListener("focusin", notePlace, options);
  for (const type of USER_INPUT) addEventListener(type, () => (isRestoring = false), options);
  if (isRestoring) restore();
  return () => {
    stop.abort();
    resizeObserver.disconnect();
    childObserver.disconnect();
  };
}
