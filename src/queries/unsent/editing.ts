import { type Content, isChanged, isEdited, type Target, type Unsent, unsentKey } from "./entry.ts";
import { flushOutbox } from "./outbox.ts";
import { unsent } from "./store.ts";

/** Opens an entry for writing, or takes up the one that is there. `stored` is what the server has. */
export function beginEditing(requestId: number, target: Target, stored: Content, content?: Content): string {
  const key = unsentKey(requestId, target);
  const entry = unsent.get(key) ?? { requestId, target, base: stored, content: stored, state: "editing" };
  unsent.set(key, {
    ...entry,
    content: content ?? entry.content,
    saved: entry.state === "queued" ? entry.content : entry.saved,
    state: entry.state === "stopped" ? "stopped" : "editing",
  });
  return key;
}

/** Hands an entry to the outbox. One that changes nothing is simply closed. */
export function saveEntry(key: string): void {
  const entry = unsent.get(key);
  if (!entry) return;
  if (!isChanged(entry)) {
    unsent.set(key, undefined);
    return;
  }
  // Saving over a conflict is the choice of one's own text.
  unsent.set(key, {
    ...entry,
    state: "queued",
    base: entry.theirs ?? entry.base,
    saved: undefined,
    theirs: undefined,
    problem: undefined,
  });
  void flushOutbox();
}

/** Drops what was written since the last save, and gives the way to bring it back if words went with it. */
export function discardEntry(key: string): (() => void) | undefined {
  const entry = unsent.get(key);
  if (!entry) return undefined;
  const { requestId, target, base, content, saved } = entry;
  if (saved) queueChange(requestId, target, base, saved);
  else unsent.set(key, undefined);
  if (!isEdited(entry)) return undefined;
  const restored: Unsent = { ...entry, state: entry.state === "queued" ? "editing" : entry.state };
  return () => {
    // The saved text may have been sent by now, and a newer entry knows more of the server than this one.
    if (saved || unsent.get(key)) beginEditing(requestId, target, saved ?? base, content);
    else unsent.set(key, restored);
  };
}

/** A change that needs no editor: an issue's status, or a deletion, which is an empty text. */
export function queueChange(requestId: number, target: Target, stored: Content, content: Content): void {
  saveEntry(beginEditing(requestId, target, stored, content));
}
