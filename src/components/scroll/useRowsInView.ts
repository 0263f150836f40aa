import { type RefObject, useLayoutEffect, useState } from "react";

export interface RowsInView {
  first: number;
  count: number;
}

/**
 * Returns the range of rows in view, so that a long list can draw only those. All rows must be equally high.
 */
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

  // This runs after every render, because code may have scrolled the list, and that scroll event comes a
  // frame late.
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
