import { type RefObject, useLayoutEffect, useRef } from "react";

/**
 * Keeps what is being read or written still when something arrives above it. The browser's own scroll
 * anchoring is not in every browser, and tends to pick the timeline's entry in place of the thread in it.
 */
export function useReadingPlace(): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const scroller = ref.current;
    if (!scroller?.firstElementChild) return;
    const positionOf = (element: Element): number => element.getBoundingClientRect().top + scroller.scrollTop;
    let anchor: Element | undefined;
    let position = 0;
    let scrolled = 0;

    const choose = (): void => {
      const view = scroller.getBoundingClientRect();
      const inView = (element: Element): boolean => {
        if (element.closest("[hidden]")) return false;
        const { top, bottom } = element.getBoundingClientRect();
        return bottom > view.top && top < view.bottom;
      };
      const writing = [...scroller.querySelectorAll("article textarea:focus")];
      // `:focus` matches nothing in a tab that a link has opened in the background.
      const active = document.activeElement;
      const focused =
        active?.matches("[data-thread], [data-entry]") && scroller.contains(active) ? [active] : [];
      const parts = [...scroller.querySelectorAll("[data-heading], article, section:not(aside *)")];
      // At the very top, new things should show, unless the reader has gone to one that would be pushed away.
      anchor = (scroller.scrollTop > 0 ? [...writing, ...focused, ...parts] : focused).find(inView);
      position = anchor ? positionOf(anchor) : 0;
      scrolled = scroller.scrollTop;
    };
    const keep = (): void => {
      const moved = anchor?.isConnected && anchor.clientHeight > 0 ? positionOf(anchor) - position : 0;
      // Where the page has shrunk, the browser has already pulled the view up to its new end.
      const isAtEnd = scroller.scrollTop + scroller.clientHeight >= scroller.scrollHeight - 1;
      if (Math.abs(moved) >= 1)
        scroller.scrollTop = (moved < 0 && isAtEnd ? scrolled : scroller.scrollTop) + moved;
      choose();
    };

    const observer = new ResizeObserver(keep);
    observer.observe(scroller.firstElementChild);
    // A scroll event can come between a change to the page and the observer's news of it.
    scroller.addEventListener("scroll", keep, { passive: true });
    scroller.addEventListener("focusin", choose);
    return () => {
      observer.disconnect();
      scroller.removeEventListener("scroll", keep);
      scroller.removeEventListener("focusin", choose);
    };
  }, []);
  return ref;
}
