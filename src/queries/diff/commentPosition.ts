import type { DiffAnchor } from "../../domain/diff/anchor.ts";
import { type CommentPosition, findCommentPosition } from "../../sync/diff/commentPosition.ts";
import { diffReader } from "./reader.ts";

/** A module of its own, so that the outbox loads the diff code only for a comment on code. */
export function commentPosition(requestId: number, anchor: DiffAnchor): Promise<CommentPosition> {
  return findCommentPosition(diffReader, requestId, anchor);
}
