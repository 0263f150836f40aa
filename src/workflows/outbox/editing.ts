import {
  type EditContent,
  type EditTarget,
  isChanged,
  isEdited,
  type UnsentEdit,
  unsentKey,
} from "./edit.ts";
import type { EditStore } from "./editStore.ts";

/** The operations that an editor performs on an edit. `stored` is always the content that the server has. */
export interface Editing {
  /** Opens an edit for writing, or resumes the target's existing edit. Returns its key. */
  beginEditing: (requestId: number, target: EditTarget, stored: EditContent, content?: EditContent) => string;
  /** Queues an edit for the outbox. An edit that changes nothing is removed instead. */
  saveEdit: (key: string) => void;
  /**
   * Drops what was written since the last save. If that loses any text, returns a function that restores it.
   */
  discardEdit: (key: string) => (() => void) | undefined;
  /** A change that needs no editor: an issue's status, or a deletion, which is an empty text. */
  queueChange: (requestId: number, target: EditTarget, stored: EditContent, content: EditContent) => void;
}

export function createEditing(edits: EditStore, onQueued: () => void): Editing {
  const beginEditing: Editing["beginEditing"] = (requestId, target, stored, content) => {
    const key = unsentKey(requestId, target);
    const edit = edits.get(key) ?? { requestId, target, base: stored, content: stored, state: "editing" };
    edits.set(key, {
      ...edit,
      content: content ?? edit.content,
      saved: edit.state === "queued" ? edit.content : edit.saved,
      state: edit.state === "stopped" ? "stopped" : "editing",
    });
    return key;
  };

  const saveEdit: Editing["saveEdit"] = (key) => {
    const edit = edits.get(key);
    if (!edit) return;
    // Saving after a conflict means that the user chose their own text, so the other text becomes the base.
    const base = edit.theirs ?? edit.base;
    if (!isChanged({ ...edit, base })) return edits.set(key, undefined);
    edits.set(key, {
      ...edit,
      state: "queued",
      base,
      saved: undefined,
      theirs: undefined,
      problem: undefined,
    });
    onQueued();
  };

  const queueChange: Editing["queueChange"] = (requestId, target, stored, content) =>
    saveEdit(beginEditing(requestId, target, stored, content));

  const discardEdit: Editing["discardEdit"] = (key) => {
    const edit = edits.get(key);
    if (!edit) return undefined;
    const { requestId, target, base, content, saved } = edit;
    if (saved) queueChange(requestId, target, base, saved);
    else edits.set(key, undefined);
    if (!isEdited(edit)) return undefined;
    const restored: UnsentEdit = { ...edit, state: edit.state === "queued" ? "editing" : edit.state };
    return () => {
      // If the saved text may have been sent, or a newer edit exists, the old edit's base is stale. Restore
      // only its content.
      if (saved || edits.get(key)) beginEditing(requestId, target, saved ?? base, content);
      else edits.set(key, restored);
    };
  };

  return { beginEditing, saveEdit, discardEdit, queueChange };
}
