import { useLocation } from "@tanstack/react-router";
import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef } from "react";
import { savedPlace, useHistoryKey } from "../../components/scroll/savedPlaces.ts";
import { locate, locationOf, type RowList, type RowLocation } from "../../domain/diff/rowLocation.ts";
import type { Actions } from "./actions.ts";
import type { Cursor } from "./useCursor.ts";
import type { RowWindow } from "./useRowWindow.ts";

interface DiffPlace {
  /** The row at the top of the view, and how far below the top it starts. */
  top?: { spot: RowLocation; offset: number };
}

interface Pane {
  scroller: RefObject<HTMLElement | null>;
  list: RowList;
  window: RowWindow;
  goTo: Actions["goTo"];
}

/**
 * Restores the scroll position after Back or a reload, and when the same `view` is opened again without a
 * link to a line. Returns a function that follows a link to a line.
 */
export function useDiffPlace(
  view: string | undefined,
  { scroller, list, window, goTo }: Pane,
): (link: Cursor) => void {
  const hasLink = useLocation({ select: ({ hash }) => hash !== "" });
  const historyPlace = savedPlace<DiffPlace>(`diff ${view} ${useHistoryKey()}`, {});
  const viewPlace = view === undefined ? historyPlace : savedPlace<DiffPlace>(`diff ${view}`, {});
  const isOpening = useRef(true);
  const restored = useRef<"exact" | "loading">(undefined);

  const restore = useEffectEvent((place: DiffPlace): void => {
    const top = place.top ?? (isOpening.current && !hasLink ? viewPlace.top : undefined);
    const found = top && locate(list, top.spot);
    isOpening.current = false;
    restored.current = found && (found.exact ? "exact" : "loading");
    if (!found) return;
    if (found.exact) window.scrollTo(found.index, top.offset);
    // The row is folded away or still loading. Moving the cursor there unfolds the row, and scrolls to it
    // once it has loaded.
    else goTo(top.spot, { align: top.offset, quiet: true });
  });
  useLayoutEffect(() => restore(historyPlace), [historyPlace]);

  const save = useEffectEvent((): void => {
    const { row, offset } = window.topRow();
    historyPlace.top = row && { spot: locationOf(row), offset };
    viewPlace.top = historyPlace.top;
  });
  useEffect(() => {
    const element = scroller.current;
    const listener = (): void => save();
    element?.addEventListener("scroll", listener, { passive: true });
    return () => element?.removeEventListener("scroll", listener);
  }, [scroller]);

  return (link) => {
    if (!restored.current) goTo(link.spot, link);
    // The reader has scrolled since they followed this link, so select the linked lines without scrolling.
    else if (restored.current === "exact") goTo(link.spot, { from: link.from, quiet: true });
  };
}
