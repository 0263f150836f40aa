// Changes an editor's text and its type (plain or Markdown) together, in a way that the browser's Undo and
// Redo can follow.

import { type RefObject, useLayoutEffect, useRef } from "react";
import { rewriteEdit } from "../../domain/text/formatting.ts";
import { applyEditInBackground } from "./applyEdit.ts";

export interface EditorText {
  text: string;
  type: "plain" | "markdown";
}

interface TextType {
  /** The latest type, for async code whose `value` may be out of date. */
  currentType: () => EditorText["type"];
  /**
   * Replaces the text and its type. `move` maps an offset in the old text to the new, to keep the selection.
   */
  rewrite: (to: EditorText, move: (offset: number) => number) => void;
  /** Call this for each `input` event of the field. */
  onInput: (text: string, event: Event) => void;
}

export function useTextType(
  field: RefObject<HTMLTextAreaElement | null>,
  value: EditorText,
  onChange: (value: EditorText) => void,
): TextType {
  const latest = useRef({ value, onChange });
  useLayoutEffect(() => {
    latest.current = { value, onChange };
  });
  // The browser's undo history holds only the text, so each rewrite is recorded here to let Undo and Redo
  // restore the type too. Escaped text with the wrong type would read differently.
  const rewrites = useRef<{ from: EditorText; to: EditorText }[]>([]);
  const typeBeingWritten = useRef<EditorText["type"]>(undefined);

  const change = (next: EditorText): void => {
    latest.current.value = next;
    latest.current.onChange(next);
  };

  return {
    currentType: () => latest.current.value.type,
    rewrite: (to, move) => {
      const area = field.current;
      if (!area) return;
      if (to.text === area.value) return change(to);
      rewrites.current.push({ from: { text: area.value, type: latest.current.value.type }, to });
      typeBeingWritten.current = to.type;
      applyEditInBackground(
        area,
        rewriteEdit(area.value, to.text, move(area.selectionStart), move(area.selectionEnd)),
      );
      typeBeingWritten.current = undefined;
    },
    onInput: (text, event) => {
      const before = latest.current.value;
      const inputType = event instanceof InputEvent ? event.inputType : "";
      const findRewrite = (old: string, next: string): (typeof rewrites.current)[number] | undefined =>
        rewrites.current.findLast(({ from, to }) => from.text === old && to.text === next);
      const undone = inputType === "historyUndo" ? findRewrite(text, before.text)?.from : undefined;
      const redone = inputType === "historyRedo" ? findRewrite(before.text, text)?.to : undefined;
      change({ text, type: typeBeingWritten.current ?? (undone ?? redone ?? before).type });
    },
  };
}
