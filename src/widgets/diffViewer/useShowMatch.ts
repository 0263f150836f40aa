// Scrolls to the current match of "Find in the diff". The match is measured in the page, since tabs, wide
// characters and wrapping
// make its position impossible to work out from the text.

import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef } from "react";
import { locate, type RowList } from "../../domain/diff/rowLocation.ts";
import styles from "./Line.module.css";
import type { Preferences } from "./preferences.ts";
import { HEADER_HEIGHT } from "./rowHeights.ts";
import type { SideScrollHandle } from "./SideScroll.tsx";
import { highlightRanges, threadRanges } from "./threadMatches.ts";
import { type Find, locationOfMatch } from "./useFind.ts";
import type { RowWindow } from "./useRowWindow.ts";

interface Pane {
  scroller: RefObject<HTMLElement | null>;
  sideScroll: RefObject<SideScrollHandle | null>;
  list: RowList;
  window: RowWindow;
  preferences: Preferences;
}

function markedRange(row: Element): Range | undefined {
  // A match is drawn in several pieces if it crosses a change of colour.
  const pieces = [...row.querySelectorAll(`.${styles.current}`)];
  const [first = row.querySelector(`.${styles.match}`), last = first] = [pieces[0], pieces.at(-1)];
  if (!first || !last) return undefined;
  const range = new Range();
  range.setStart(first, 0);
  range.setEndAfter(last);
  return range;
}

export function useShowMatch(
  { found, chosen, pattern }: Find,
  { scroller, sideScroll, list, window, preferences }: Pane,
): void {
  const needsScroll = useRef(false);

  const drawnMatch = (): { index: number; row: Element; range: Range | undefined } | undefined => {
    const at = found && locate(list, locationOfMatch(found));
    const row = at?.exact && scroller.current?.querySelector(`[data-row="${at.index}"]`);
    if (!found || !pattern || !at || !row) return undefined;
    if (found.line) return { index: at.index, row, range: markedRange(row) };
    const ranges = threadRanges(row, pattern);
    return { index: at.index, row, range: ranges[found.nth] ?? ranges.at(-1) };
  };

  const scrollToMatch = useEffectEvent((): void => {
    const match = needsScroll.current ? drawnMatch() : undefined;
    if (!match || !scroller.current) return;
    needsScroll.current = false;
    if (!match.range) return;
    const offsetInRow = match.range.getBoundingClientRect().top - match.row.getBoundingClientRect().top;
    const wanted = Math.max(HEADER_HEIGHT, scroller.current.clientHeight / 3);
    window.scrollTo(match.index, Math.round(wanted - offsetInRow));
    if (found?.line) sideScroll.current?.show(match.range);
  });

  useLayoutEffect(() => {
    needsScroll.current = chosen !== undefined;
  }, [chosen]);
  // A change of settings moves the match within its row. Follow it, unless the reader has scrolled away.
  const followIfInView = useEffectEvent((): void => {
    const index = drawnMatch()?.index ?? -1;
    if (index >= window.first && index <= window.last) needsScroll.current = true;
  });
  const { wrap, layout, fontSize, tabWidth } = preferences;
  useLayoutEffect(() => followIfInView(), [wrap, layout, fontSize, tabWidth]);
  // After every render, because a thread's row is drawn only once its line is known.
  useLayoutEffect(() => scrollToMatch());

  const highlightThreads = useEffectEvent((): void => {
    if (!scroller.current || !pattern) return;
    highlightRanges(threadRanges(scroller.current, pattern), found?.line ? undefined : drawnMatch()?.range);
  });
  useEffect(() => {
    if (!scroller.current || !pattern) return;
    highlightThreads();
    const observer = new MutationObserver(() => highlightThreads());
    observer.observe(scroller.current, { childList: true, characterData: true, subtree: true });
    return () => {
      observer.disconnect();
      highlightRanges([], undefined);
    };
  }, [scroller, pattern, found]);
}
