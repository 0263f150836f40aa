import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import { type Line, stepFrom } from "./lines.ts";
import type { Memory } from "./memory.ts";

interface Cursor {
  /** -1 until a key or the focus has placed it. */
  index: number;
  set: (line: Line) => void;
  /** Takes the focus along. A cursor that is out of view, or not placed yet, starts at the line `top`. */
  move: (step: 1 | -1, top: number) => void;
}

export function useCursor(scroller: RefObject<HTMLElement | null>, lines: Line[], memory: Memory): Cursor {
  const [key, setKey] = useState(memory.cursor);
  const lastIndex = useRef(-1);
  const wantsFocus = useRef(false);
  // Each search has a memory of its own.
  const [recalled, setRecalled] = useState(memory);
  if (recalled !== memory) {
    setRecalled(memory);
    setKey(memory.cursor);
    lastIndex.current = -1;
  }

  let index = key ? lines.findIndex((line) => line.key === key) : -1;
  // When the cursor's request leaves the list, the one that takes its place has it.
  if (index < 0 && lastIndex.current >= 0) {
    const heir = stepFrom(lines, lastIndex.current - 1, 1) ?? stepFrom(lines, lines.length, -1);
    index = heir ? lines.indexOf(heir) : -1;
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
