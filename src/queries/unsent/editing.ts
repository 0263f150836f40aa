import {
  type EditContent,
  type EditTarget,
  isChanged,
  isEdited,
  type UnsentEdit,
  unsentKey,
} from "../../workflows/outbox/edit.ts";
import { flushOutbox } from "./outbox.ts";
import { unsent } from "./store.ts";

/** Opens an edit for writing, or takes up the one that is there. `stored` is what the server has. */
export function beginEditing(
  requestId: number,
  target: EditTarget,
  stored: EditContent,
  content?: EditContent,
): string {
  const key = unsentKey(requestId, target);
  const edit = unsent.get(key) ?? { requestId, target, base: stored, content: stored, state: "editing" };
  unsent.set(key, {
    ...edit,
    content: content ?? edit.content,
    saved: edit.state === "queued" ? edit.content : edit.saved,
    state: edit.state === "stopped" ? "stopped" : "editing",
  });
  return key;
}

/** Hands an edit to the outbox. One that changes nothing is simply closed. */
export function saveEdit(key: string): void {
  const edit = unsent.get(key);
  if (!edit) return;
  if (!isChanged(edit)) {
    unsent.set(key, undefined);
    return;
  }
  // Saving over a conflict is the choice of one's own text.
  unsent.set(key, {
    ...edit,
    state: "queued",
    base: edit.theirs ?? edit.base,
    saved: undefined,
    theirs: undefined,
    problem: undefined,
  });
  void flushOutbox();
}

/** Drops what was written since the last save, and gives the way to bring it back if words went with it. */
export function discardEdit(key: string): (() => void) | undefined {
  const edit = unsent.get(key);
  if (!edit) return undefined;
  const { requestId, target, base, content, saved } = edit;
  if (saved) queueChange(requestId, target, base, saved);
  else unsent.set(key, undefined);
  if (!isEdited(edit)) return undefined;
  const restored: UnsentEdit = { ...edit, state: edit.state === "queued" ? "editing" : edit.state };
  return () => {
    // The saved text may have been sent by now, and a newer edit knows more of the server than this one.
    if (saved || unsent.get(key)) beginEditing(requestId, target, saved ?? base, content);
    else unsent.set(key, restored);
  };
}

/** A change that needs no editor: an issue's status, or a deletion, which is an empty text. */
export function queueChange(
  requestId: number,
  target: EditTarget,
  stored: EditContent,
  content: EditContent,
): void {
  saveEdit(beginEditing(requestId, target, stored, content));
}
