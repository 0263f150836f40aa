import { createStore, type Store } from "../../domain/store.ts";
import { userStore } from "../../queries/session.ts";
import { beginEditing } from "../../queries/unsent/editing.ts";
import type { EditContent, EditTarget } from "../../workflows/outbox/edit.ts";

/**
 * The edit whose editor should take the focus. An editor that is merely scrolled back into view must not take
 * the focus.
 */
export const focusRequest: Store<{ key: string; opener: Element | null } | undefined> = createStore<
  { key: string; opener: Element | null } | undefined
>(undefined);

/** New comments and replies start in the text type that the user last chose. */
export const preferredType = userStore<EditContent["type"]>("text-type.v1", "markdown");

export function emptyContent(): EditContent {
  return { text: "", type: preferredType.get() };
}

/** Whether a new comment opens an issue. It does by default in Review Board's own pages too. */
export const opensIssues = userStore<boolean>("opens-issues.v1", true);

/** What the editor of a new comment starts with. `markdown` is its initial text, such as a suggested edit. */
export function newCommentContent(markdown?: string): EditContent {
  const text: EditContent = markdown ? { text: markdown, type: "markdown" } : emptyContent();
  return { ...text, issue: opensIssues.get() ? "open" : undefined };
}

/** Opens and focuses the editor for `target`. Returns the edit's key. */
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
