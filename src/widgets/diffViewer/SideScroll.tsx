import { type ReactNode, type Ref, type RefObject, useImperativeHandle, useMemo, useRef } from "react";
import { columnsOf } from "../../domain/diff/columns.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { characterWidth, SIGN_WIDTH } from "./codeMetrics.ts";
import lineStyles from "./Line.module.css";
import { usePreferences } from "./preferences.ts";
import { MAX_SHOWN_LENGTH } from "./rowHeights.ts";
import { useSideGestures } from "./useSideGestures.ts";
import styles from "./Viewer.module.css";

export interface SideScrollHandle {
  /** Scrolls so that this part of a line can be seen. */
  show: (range: Range) => void;
}

interface SideScrollProps {
  ref: Ref<SideScrollHandle>;
  scroller: RefObject<HTMLElement | null>;
  files: DiffFile[];
  /** The width of a column of code. */
  width: number;
}

/** Extra pixels after the longest line, for labels such as its line ending. */
const EXTRA_WIDTH = 200;
/** The most columns that one character takes: a tab, or the label of an invisible character. */
const WIDEST_CHARACTER = 8;

/** Overestimates the width of characters outside ASCII, so that the end of every line can be reached. */
function mostColumnsOf(text: string, tabWidth: number): number {
  const shown = text.slice(0, MAX_SHOWN_LENGTH);
  const count = (pattern: RegExp): number => shown.match(pattern)?.length ?? 0;
  return (
    columnsOf(shown, tabWidth) +
    count(/[^\t -~]/g) +
    (WIDEST_CHARACTER - 2) * count(/(?![\t ])[\p{C}\p{Z}]/gu)
  );
}

/**
 * The horizontal scroll bar for when lines do not wrap. It moves the code on both sides, but not the line
 * numbers.
 */
export function SideScroll({ ref, scroller, files, width }: SideScrollProps): ReactNode {
  const bar = useRef<HTMLDivElement>(null);
  const track = useRef<HTMLDivElement>(null);
  const { fontSize, tabWidth } = usePreferences();
  const mostColumns = useMemo(() => {
    let most = 0;
    for (const { lines } of files.flatMap((file) => file.hunks)) {
      for (const { text } of lines)
        if (text.length * WIDEST_CHARACTER > most) most = Math.max(most, mostColumnsOf(text, tabWidth));
    }
    return most;
  }, [files, tabWidth]);
  const widest = mostColumns * characterWidth(fontSize);

  useSideGestures(scroller, bar);

  const moveCode = (): void =>
    scroller.current?.style.setProperty("--scrolled", `${bar.current?.scrollLeft}`);
  useImperativeHandle(ref, () => ({
    show(range) {
      const text = range.startContainer.parentElement?.closest(`.${lineStyles.text}`);
      if (!text || !bar.current || !track.current) return;
      const [match, column] = [range.getBoundingClientRect(), text.getBoundingClientRect()];
      const coveringTag = text.querySelector(`.${lineStyles.moveTag}, .${lineStyles.rebaseTag}`);
      const left = column.left + SIGN_WIDTH;
      const visibleWidth = (coveringTag?.getBoundingClientRect().left ?? column.right) - left;
      const start = match.left - left + Number(scroller.current?.style.getPropertyValue("--scrolled"));
      const scrollLeft =
        start + match.width <= visibleWidth ? 0 : start - Math.max(0, visibleWidth - match.width) / 2;
      // The match may be in a part of a long line that the bar does not normally reach.
      track.current.style.minWidth = `calc(100% + ${Math.ceil(scrollLeft)}px)`;
      bar.current.scrollLeft = scrollLeft;
      moveCode();
    },
  }));

  return (
    <section
      ref={bar}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it
      tabIndex={0}
      aria-label="Scroll long lines"
      className={styles.sideScroll}
      onScroll={moveCode}
    >
      <div
        ref={track}
        style={{ width: `calc(100% + ${widest > width ? widest + EXTRA_WIDTH - width : 0}px)` }}
      />
    </section>
  );
}
