import { type HTMLAttributes, type PointerEvent, useEffect, useEffectEvent, useRef } from "react";
import { otherSide, type Side } from "../../domain/diff/patch.ts";
import { isLine, locationOf, rangeBetween } from "../../domain/diff/rowLocation.ts";
import type { LineRow, Row } from "../../domain/diff/rows.ts";
import type { Actions, Viewer } from "./actions.ts";

/** Returns the index of the row that contains a DOM node. */
export function rowIndexOf(node: Node | null): number | undefined {
  const row = (node instanceof Element ? node : node?.parentElement)?.closest<HTMLElement>("[data-row]");
  return row ? Number(row.dataset.row) : undefined;
}

interface Hit {
  row: Row & LineRow;
  side: Side;
  line: number;
  /** Whether the pointer is on the line's number, and not on its code. */
  number: boolean;
}

/**
 * Clicking a line moves the cursor. Clicking a line number, or dragging down the numbers, starts a comment.
 * On a touch screen a drag scrolls, so taps are used instead: tapping a number selects its line, tapping
 * another extends the selection, and tapping the same number again starts the comment.
 */
export function useLinePointer(
  viewer: Viewer,
  actions: Actions,
  chosenSide: { current: Side },
): HTMLAttributes<HTMLElement> {
  const { list, cursor, range, setCursor } = viewer;
  const drag = useRef<{ row: Row; side: Side; from: number; to: number }>(undefined);

  const isTouch = useRef(false);
  /** The first and the latest line number tapped for the current selection. */
  const taps = useRef<{ first: Hit; last: Hit }>(undefined);

  const lineAt = (target: EventTarget): Hit | undefined => {
    const element = target as Element;
    const row = list.rows[rowIndexOf(element) ?? -1];
    const side = element.closest<HTMLElement>("[data-side]")?.dataset.side as Side | undefined;
    const line = side && isLine(row) && row[side]?.[side];
    const number = element.closest("[data-number]") !== null;
    return line && (number || !element.closest("button")) ? { row, side, line, number } : undefined;
  };
  const selectionStart = (row: Row, side: Side): number | undefined =>
    cursor?.spot.file === row.file.key && cursor.spot.side === side
      ? (cursor.from ?? cursor.spot.line)
      : undefined;

  const tap = (hit: Hit | undefined): void => {
    const earlier = cursor?.from === undefined ? undefined : taps.current;
    taps.current = undefined;
    if (!hit) return;
    const { row, side } = hit;
    if (row.split) chosenSide.current = side;
    if (!hit.number) {
      setCursor({ spot: locationOf(row, side), quiet: true });
      return;
    }
    const tapsInFile = earlier?.first.row.file.key === row.file.key ? earlier : undefined;
    if (range && tapsInFile?.last.side === side && tapsInFile.last.line === hit.line) {
      actions.comment(row.file, range);
      return;
    }
    // The two columns of numbers are too close for a finger, so use whichever side both rows have.
    const sharedSide =
      tapsInFile && [side, otherSide(side)].find((each) => tapsInFile.first.row[each] && row[each]);
    const [first, selectedSide] = tapsInFile && sharedSide ? [tapsInFile.first, sharedSide] : [hit, side];
    taps.current = { first, last: hit };
    setCursor({ spot: locationOf(row, selectedSide), from: first.row[selectedSide]?.[selectedSide] });
  };

  const finish = useEffectEvent((event: Event): void => {
    const ended = drag.current;
    drag.current = undefined;
    if (ended && event.type === "pointerup")
      actions.comment(ended.row.file, rangeBetween(ended.side, ended.from, ended.to));
  });
  useEffect(() => {
    const listener = (event: Event): void => finish(event);
    const events = ["pointerup", "pointercancel"];
    for (const name of events) addEventListener(name, listener);
    return () => {
      for (const name of events) removeEventListener(name, listener);
    };
  }, []);

  return {
    onPointerDown(event: PointerEvent<HTMLElement>) {
      isTouch.current = event.pointerType === "touch";
      const hit = event.button === 0 ? lineAt(event.target) : undefined;
      if (!hit) return;
      const { row, side, line, number } = hit;
      // The style sheet uses this to keep a text selection on the side where it started.
      event.currentTarget.dataset.selecting = row.split ? side : "";
      if (isTouch.current) return;
      if (row.split) chosenSide.current = side;
      const from = number && event.shiftKey ? selectionStart(row, side) : undefined;
      if (number) {
        drag.current = { row, side, from: from ?? line, to: line };
        event.preventDefault();
      }
      setCursor({ spot: locationOf(row, side), from, quiet: !number });
    },
    onPointerOver(event) {
      const row = list.rows[rowIndexOf(event.target as Node) ?? -1];
      const moving = drag.current;
      const line =
        moving && isLine(row) && row.file.key === moving.row.file.key && row[moving.side]?.[moving.side];
      if (!line) return;
      moving.to = line;
      setCursor({ spot: locationOf(row, moving.side), from: moving.from });
    },
    onClick(event) {
      const hit = lineAt(event.target);
      // A click without a pointer event comes from a screen reader.
      if (event.detail === 0 && hit?.number)
        actions.comment(hit.row.file, rangeBetween(hit.side, hit.line, hit.line));
      else if (isTouch.current) tap(hit);
    },
  };
}
