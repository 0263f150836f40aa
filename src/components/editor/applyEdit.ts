// Applies an edit to a text field as if it had been typed, so that Undo still works.

import type { Edit } from "../../domain/text/formatting.ts";

export type TextField = HTMLTextAreaElement | HTMLInputElement;

export function applyEdit(field: TextField, { from, to, insert, selectFrom, selectTo }: Edit): void {
  field.focus();
  field.setSelectionRange(from, to);
  // Deprecated, but still the only way to change a field and keep its undo history.
  if (document.activeElement !== field || !document.execCommand("insertText", false, insert)) {
    field.setRangeText(insert, from, to);
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  field.setSelectionRange(selectFrom, selectTo);
}
