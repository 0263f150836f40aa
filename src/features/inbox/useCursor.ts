// The inbox's keyboard cursor: which request is current, and how j and k move it.

import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import { type Line, stepFrom } from "./lines.ts";
import type { ViewState } from "./viewState.ts";

interface Cursor {
  /** The current line's index, or -1 until a key or the focus has chosen one. */
  index: number;
  set: (line: Line) => void;
  /** Moves the cursor and the focus. If the cursor is out of view or not set yet, it starts at line `top`. */
  move: (step: 1 | -1, top: number) => void;
}

export function useCursor(scroller: RefObject<HTMLElement | null>, lines: Line[], memory: ViewState): Cursor {
  const [key, setKey] = useState(memory.cursor);
  const lastIndex = useRef(-1);
  const wantsFocus = useRef(false);
  // Each search remembers its own cursor, so reset it when the search changes.
  const [previousMemory, setPreviousMemory] = useState(memory);
  if (previousMemory !== memory) {
    setPreviousMemory(memory);
    setKey(memory.cursor);
    lastIndex.current = -1;
  }

  let index = key ? lines.findIndex((line) => line.key === key) : -1;
  // If the current request leaves the list, the cursor moves to the request that takes its place.
  if (index < 0 && lastIndex.current >= 0) {
    const replacement = stepFrom(lines, lastIndex.current - 1, 1) ?? stepFrom(lines, lines.length, -1);
    index = replacement ? lines.indexOf(replacement) : -1;
  }

  const item = (): Element | null | undefined => scroller.current?.querySelector("li[aria-current]");
  useLayoutEffect(() => {
    lastIndex.current = index;
    memory.cursor = lines[index]?.key;
    setKey(memory.cursor);
    if (!wantsFocus.current) return;
    wantsFocus.current = false;
    item()?.querySelector("a")?.focus({ preventScroll: true });
    item()?.scrollIntoView({ block: "nearest" });
  });

  const move = (step: 1 | -1, top: number): void => {
    const box = item()?.getBoundingClientRect();
    const isInView = box && box.bottom > 0 && box.top < innerHeight;
    const line = isInView ? stepFrom(lines, index, step) : stepFrom(lines, top - 1, 1);
    wantsFocus.current = line !== undefined;
    if (line) setKey(line.key);
  };
  return { index, set: (line) => setKey(line.key), move };
}
