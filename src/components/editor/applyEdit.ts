// Applies an edit to a text field as if it had been typed, so that Undo still works.

import type { Edit } from "../../domain/text/formatting.ts";

export type TextField = HTMLTextAreaElement | HTMLInputElement;

export function applyEdit(field: TextField, { from, to, insert, selectFrom, selectTo }: Edit): void {
  // Leaving the field ends the current run of typing, so that the edit is an undo step of its own.
  field.blur();
  field.focus({ preventScroll: true });
  field.setSelectionRange(from, to);
  // Deprecated, but still the only way to change a field and keep its undo history.
  if (document.activeElement !== field || !document.execCommand("insertText", false, insert)) {
    field.setRangeText(insert, from, to);
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  field.setSelectionRange(selectFrom, selectTo);
}

/** Applies an edit and leaves the focus where it is. The field may be hidden behind its preview. */
export function applyEditInBackground(field: TextField, edit: Edit): void {
  const [focused, wasHidden] = [document.activeElement, field.hidden];
  field.hidden = false;
  applyEdit(field, edit);
  field.hidden = wasHidden;
  if (focused === field) return;
  field.blur();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
}
