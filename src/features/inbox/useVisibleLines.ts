import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import { LINE_HEIGHT, type Line, placeAt, scrollTopFor } from "./lines.ts";
import type { ViewState } from "./viewState.ts";

interface Range {
  first: number;
  count: number;
}

function rangeAt(top: number, height: number): Range {
  return { first: Math.floor(top / LINE_HEIGHT), count: Math.ceil(height / LINE_HEIGHT) + 1 };
}

/** The lines in view. When the lines change, it scrolls so that those in view stay where they are. */
export function useVisibleLines(
  scroller: RefObject<HTMLElement | null>,
  lines: Line[],
  memory: ViewState,
): Range {
  const [range, setRange] = useState(() => rangeAt(scrollTopFor(lines, memory.place), innerHeight));
  const restored = useRef<ViewState>(undefined);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const note = (): void => {
      memory.place = placeAt(lines, element.scrollTop);
      const next = rangeAt(element.scrollTop, innerHeight);
      setRange((range) => (range.first === next.first && range.count === next.count ? range : next));
    };
    const top = scrollTopFor(lines, memory.place);
    // Only when needed: setting it would stop a scroll that is under way.
    if (restored.current !== memory || top !== memory.place.top) element.scrollTop = top;
    restored.current = memory;
    note();
    element.addEventListener("scroll", note);
    addEventListener("resize", note);
    return () => {
      element.removeEventListener("scroll", note);
      removeEventListener("resize", note);
    };
  }, [scroller, lines, memory]);
  return range;
}
