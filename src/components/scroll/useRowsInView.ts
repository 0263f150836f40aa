import { type RefObject, useLayoutEffect, useState } from "react";

export interface RowsInView {
  first: number;
  count: number;
}

/** For a long list whose rows all have one height, which then needs to draw only these. */
export function useRowsInView(
  scroller: RefObject<HTMLElement | null>,
  rowHeight: number,
  initialTop = 0,
): RowsInView {
  const rowsAt = (top: number): RowsInView => ({
    first: Math.max(0, Math.floor(top / rowHeight)),
    count: Math.ceil(innerHeight / rowHeight) + 1,
  });
  const [rows, setRows] = useState(() => rowsAt(initialTop));

  // After every render, because the list may have been scrolled by code, and the event for that comes a frame late.
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const update = (): void => {
      const next = rowsAt(element.scrollTop);
      if (next.first !== rows.first || next.count !== rows.count) setRows(next);
    };
    update();
    element.addEventListener("scroll", update);
    addEventListener("resize", update);
    return () => {
      element.removeEventListener("scroll", update);
      removeEventListener("resize", update);
    };
  });
  return rows;
}
