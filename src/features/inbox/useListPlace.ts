import { type RefObject, useLayoutEffect, useRef } from "react";
import { type Line, placeAt, scrollTopFor } from "./lines.ts";
import type { ViewState } from "./viewState.ts";

/**
 * Scrolls so that the lines in view stay where they are when the list changes. Unlike `useReadingPlace`, it
 * works positions out instead of measuring them, because a line that has moved may no longer be drawn.
 */
export function useListPlace(
  scroller: RefObject<HTMLElement | null>,
  lines: Line[],
  viewState: ViewState,
): void {
  const restored = useRef<ViewState>(undefined);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const top = scrollTopFor(lines, viewState.place);
    // Set `scrollTop` only when needed, since doing so stops a scroll that is under way.
    if (restored.current !== viewState || top !== viewState.place.top) element.scrollTop = top;
    const reached = element.scrollTop;
    const notePlace = (): void => {
      // After a reload the list may still be too short to reach the saved position, so keep that position
      // until more lines load.
      if (restored.current !== viewState && reached < top - 1 && element.scrollTop === reached) return;
      restored.current = viewState;
      viewState.place = placeAt(lines, element.scrollTop);
    };
    notePlace();
    element.addEventListener("scroll", notePlace);
    return () => element.removeEventListener("scroll", notePlace);
  }, [scroller, lines, viewState]);
}
