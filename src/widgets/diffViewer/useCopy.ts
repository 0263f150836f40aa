import { type RefObject, useEffect, useEffectEvent, useState } from "react";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { linesIn } from "../../domain/diff/excerpt.ts";
import { type Side, textOn } from "../../domain/diff/patch.ts";
import { isLine } from "../../domain/diff/rowLocation.ts";
import type { Row } from "../../domain/diff/rows.ts";
import type { Viewer } from "./actions.ts";
import { rowIndexOf } from "./useLinePointer.ts";

/** How many characters of a row's code come before a point of the selection. */
function offsetInCode(row: Element | null, side: Side | undefined, node: Node, offset: number): number {
  const code = row?.querySelector(side ? `[data-side="${side}"] > code` : "code");
  if (!code) return 0;
  const before = document.createRange();
  before.selectNodeContents(code);
  const place = before.comparePoint(node, offset);
  if (place !== 0) return place < 0 ? 0 : Infinity;
  before.setEnd(node, offset);
  return before.toString().length;
}

/** The text that a row adds to a copy. A split row gives only the side being selected. */
function codeOf(row: Row, side: Side | undefined): string | undefined {
  if (!isLine(row)) return undefined;
  const copiedSide = row.split && side ? side : row.new ? "new" : "old";
  const line = row[copiedSide];
  return line && textOn(line, copiedSide);
}

/** True after Select All, from the keyboard or from the browser's menu. */
function coversAllRows(scroller: HTMLElement, range: Range): boolean {
  const last = [...scroller.querySelectorAll("[data-row]:has(code, h2)")].at(-1);
  return (
    !!last && range.isPointInRange(scroller.firstElementChild ?? scroller, 0) && range.intersectsNode(last)
  );
}

function selectedText(scroller: HTMLElement, { list }: Viewer, range: Range): string | undefined {
  const [first, last] = [rowIndexOf(range.startContainer), rowIndexOf(range.endContainer)];
  if (first === undefined || last === undefined || (first === last && !isLine(list.rows[first])))
    return undefined;
  const side = (scroller.dataset.selecting || undefined) as Side | undefined;
  const offsetInRow = (index: number, node: Node, offset: number): number =>
    offsetInCode(scroller.querySelector(`[data-row="${index}"]`), side, node, offset);
  const lines = list.rows.slice(first, last + 1).flatMap((row, at) => {
    const code = codeOf(row, side);
    if (code === undefined) return [];
    const start = at === 0 ? offsetInRow(first, range.startContainer, range.startOffset) : 0;
    const end = first + at === last ? offsetInRow(last, range.endContainer, range.endOffset) : Infinity;
    return [code.slice(start, end)];
  });
  return lines.length > 0 ? lines.join("\n") : undefined;
}

/**
 * Handles copying from the diff. The text comes from the diff's data, because most rows of a long selection
 * are not rendered. Returns the indexes of the selection's first and last rows, which must stay mounted or
 * the browser drops the selection.
 */
export function useCopy(
  scroller: RefObject<HTMLElement | null>,
  viewer: Viewer,
  allRows: () => Row[][],
  chosenSide: { current: Side },
): number[] {
  const [ends, setEnds] = useState("");

  useShortcuts({
    "diff.selectAll": () => {
      const element = scroller.current;
      if (!element?.firstElementChild) return;
      element.dataset.selecting = chosenSide.current;
      if (!element.contains(document.activeElement)) element.focus();
      getSelection()?.selectAllChildren(element.firstElementChild);
    },
  });

  const onCopy = useEffectEvent((event: ClipboardEvent): void => {
    const [element, selection] = [scroller.current, getSelection()];
    if (!element || !selection || document.activeElement?.matches("input, textarea")) return;
    const { range, index, list } = viewer;
    const file = list.rows[index ?? -1]?.file;
    const textAtCursor = (): string | undefined =>
      file && range && element.contains(document.activeElement)
        ? linesIn(file, range)
            .map((line) => line.text)
            .join("\n")
        : undefined;
    const textOfSelection = (selected: Range): string | undefined =>
      coversAllRows(element, selected)
        ? allRows()
            .flat()
            .flatMap((row) => codeOf(row, chosenSide.current) ?? [])
            .join("\n")
        : selectedText(element, viewer, selected);
    const text = selection.isCollapsed ? textAtCursor() : textOfSelection(selection.getRangeAt(0));
    if (text === undefined) return;
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  });

  useEffect(() => {
    const copy = (event: ClipboardEvent): void => onCopy(event);
    const track = (): void => {
      const { anchorNode = null, focusNode = null } = getSelection() ?? {};
      setEnds([anchorNode, focusNode].flatMap((node) => rowIndexOf(node) ?? []).join());
    };
    document.addEventListener("copy", copy);
    document.addEventListener("selectionchange", track);
    return () => {
      document.removeEventListener("copy", copy);
      document.removeEventListener("selectionchange", track);
    };
  }, []);
  return ends ? ends.split(",").map(Number) : [];
}
