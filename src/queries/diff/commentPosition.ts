import type { DiffAnchor } from "../../domain/diff/anchor.ts";
import { type CommentPosition, findCommentPosition } from "../../sync/diff/commentPosition.ts";
import { diffReader } from "./reader.ts";

/**
 * This is a separate module so that the outbox loads the diff code only when it sends a comment on a diff.
 */
export function commentPosition(requestId: number, anchor: DiffAnchor): Promise<CommentPosition> {
  return findCommentPosition(diffReader, requestId, anchor);
}
