import { type RefObject, useEffectEvent, useLayoutEffect, useMemo, useState } from "react";
import type { LineRange } from "../../domain/diff/anchor.ts";
import { locate, type RowList, type RowLocation, rangeBetween } from "../../domain/diff/rowLocation.ts";
import type { Host } from "./host.ts";
import type { Align, RowWindow } from "./useRowWindow.ts";

/** Special IDs for a file's first and last thread, for use before its threads have loaded. */
export const FIRST_ANNOTATION = "first annotation";
export const LAST_ANNOTATION = "last annotation";

export interface Cursor {
  spot: RowLocation;
  /** The other end of the selected lines, on the same side. */
  from?: number;
  /** How to scroll the cursor's row into view. Without this, nothing scrolls. */
  align?: Align;
  /** Leave the keyboard's focus where it is. */
  quiet?: boolean;
}

export interface CursorState {
  cursor: Cursor | undefined;
  /** The index of the cursor's row or, if that is hidden, of the nearest row. */
  index: number | undefined;
  /** The lines that the cursor selects. */
  range: LineRange | undefined;
  setCursor: (cursor: Cursor | undefined) => void;
}

function findRow(
  list: RowList,
  spot: RowLocation,
  annotations: Host["annotations"],
): ReturnType<typeof locate> {
  const file = list.files.get(spot.file);
  if (!file || (spot.id !== FIRST_ANNOTATION && spot.id !== LAST_ANNOTATION)) return locate(list, spot);
  const rows = list.rows.slice(file.start, file.end);
  const at = rows[spot.id === FIRST_ANNOTATION ? "findIndex" : "findLastIndex"](
    (row) => row.type === "annotation",
  );
  const known = at >= 0 && !annotations?.get(spot.file)?.some((annotation) => annotation.pending);
  return known ? { index: file.start + at, exact: true } : { index: file.start, exact: false };
}

function focusCursor(scroller: HTMLElement | null): void {
  scroller?.querySelector<HTMLElement>("[data-cursor]")?.focus({ preventScroll: true });
}

/**
 * The diff's line cursor. The browser's focus moves with it, so that screen readers follow it and Tab
 * continues from it.
 */
export function useCursor(
  scroller: RefObject<HTMLElement | null>,
  list: RowList,
  window: RowWindow,
  annotations: Host["annotations"],
): CursorState {
  const [cursor, setCursor] = useState<Cursor>();
  const found = useMemo(() => cursor && findRow(list, cursor.spot, annotations), [list, cursor, annotations]);
  const [reachedCursors] = useState(() => new WeakSet<Cursor>());

  const follow = useEffectEvent((moved: Cursor, exact: boolean): void => {
    if (!found || reachedCursors.has(moved)) return;
    // If the target line or thread is still loading, scroll to it again when it arrives.
    if (exact) reachedCursors.add(moved);
    if (moved.align !== undefined) window.scrollTo(found.index, moved.align);
    if (!moved.quiet) focusCursor(scroller.current);
  });
  const exact = found?.exact ?? false;
  useLayoutEffect(() => cursor && follow(cursor, exact), [cursor, exact]);

  // Changing the layout remounts the cursor's row, which loses the focus, so restore it.
  useLayoutEffect(() => {
    if (found && document.activeElement === document.body) focusCursor(scroller.current);
  }, [found, scroller]);

  const spot = cursor?.spot;
  const range = useMemo(
    () => spot?.side && rangeBetween(spot.side, spot.line, cursor?.from ?? spot.line),
    [spot, cursor?.from],
  );
  return { cursor, index: found?.index, range, setCursor };
}
