import { toast } from "../../components/Toasts.tsx";
import { me } from "../../queries/session.ts";
import { newCommentId } from "../../queries/unsent/newComments.ts";
import type { CommentLocation } from "../../workflows/outbox/edit.ts";
import { emptyContent, newCommentContent, startEditing } from "../text/startEditing.ts";

/** Opens the editor for a new comment. `markdown` is its initial text, such as a suggested edit. */
export function startComment(requestId: number, place: CommentLocation, markdown?: string): void {
  if (!me()) {
    toast("Sign in to comment.");
    return;
  }
  const content = newCommentContent(markdown);
  startEditing(requestId, { kind: "comment", id: newCommentId(), place }, emptyContent(), content);
}
