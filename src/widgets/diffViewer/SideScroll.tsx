import { type ReactNode, type RefObject, useEffect, useMemo, useRef } from "react";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { SearchMatch } from "../../domain/diff/find.ts";
import { CHARACTER_WIDTH, MAX_SHOWN_LENGTH } from "./rowHeights.ts";
import styles from "./Viewer.module.css";

interface SideScrollProps {
  scroller: RefObject<HTMLElement | null>;
  files: DiffFile[];
  /** The width of a column of code. */
  width: number;
  found: SearchMatch | undefined;
}

/** Extra pixels after the longest line, for labels such as its line ending. */
const EXTRA_WIDTH = 200;

/** Overestimates the width of tabs and wide characters, so that the end of every line can be reached. */
function widthOf(text: string): number {
  const shown = text.slice(0, MAX_SHOWN_LENGTH);
  return (shown.length + 3 * (shown.match(/[^ -~]/g)?.length ?? 0)) * CHARACTER_WIDTH;
}

/**
 * The horizontal scroll bar for when lines do not wrap. It moves the code on both sides, but not the line
 * numbers.
 */
export function SideScroll({ scroller, files, width, found }: SideScrollProps): ReactNode {
  const bar = useRef<HTMLDivElement>(null);
  const widest = useMemo(() => {
    let most = 0;
    for (const { lines } of files.flatMap((file) => file.hunks)) {
      for (const { text } of lines)
        if (text.length * 4 * CHARACTER_WIDTH > most) most = Math.max(most, widthOf(text));
    }
    return most;
  }, [files]);

  useEffect(() => {
    const element = scroller.current;
    const onWheel = ({ deltaX, deltaY, shiftKey }: WheelEvent): void =>
      bar.current?.scrollBy(deltaX || (shiftKey ? deltaY : 0), 0);
    element?.addEventListener("wheel", onWheel, { passive: true });
    return () => {
      element?.removeEventListener("wheel", onWheel);
      element?.style.removeProperty("--scrolled");
    };
  }, [scroller]);

  useEffect(() => {
    const end = found && (found.end > MAX_SHOWN_LENGTH ? 0 : widthOf(found.line.text.slice(0, found.end)));
    if (end !== undefined) bar.current?.scrollTo(end > width ? end - width / 2 : 0, 0);
  }, [found, width]);

  return (
    <section
      ref={bar}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys scroll it
      tabIndex={0}
      aria-label="Scroll long lines"
      className={styles.sideScroll}
      onScroll={(event) =>
        scroller.current?.style.setProperty("--scrolled", `${event.currentTarget.scrollLeft}`)
      }
    >
      <div style={{ width: `calc(100% + ${widest > width ? widest + EXTRA_WIDTH - width : 0}px)` }} />
    </section>
  );
}
