import { createStore, type Store } from "../../domain/store.ts";
import { userStore } from "../../queries/session.ts";
import { beginEditing } from "../../queries/unsent/editing.ts";
import type { EditContent, EditTarget } from "../../workflows/outbox/edit.ts";

/** The edit whose editor should take the focus. One that only comes back into view must not. */
export const focusRequest: Store<{ key: string; opener: Element | null } | undefined> = createStore<
  { key: string; opener: Element | null } | undefined
>(undefined);

/** New comments and replies start in the type that was last switched to. */
export const preferredType = userStore<EditContent["type"]>("text-type.v1", "markdown");

export function emptyContent(): EditContent {
  return { text: "", type: preferredType.get() };
}

/** Opens the editor of a target, with the caret in it. */
export function startEditing(
  requestId: number,
  target: EditTarget,
  stored: EditContent,
  content?: EditContent,
): string {
  const key = beginEditing(requestId, target, stored, content);
  focusRequest.set({ key, opener: document.activeElement });
  return key;
}
