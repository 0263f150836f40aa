import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { COMMENT_KINDS, commentsOf } from "../../domain/review/threads.ts";
import { type CommentLocation, commentIdentity } from "../../workflows/outbox/edit.ts";
import { myReviewQuery } from "../myReview.ts";
import { unsent, useUnsentKeys } from "./store.ts";

export interface UnsentComment {
  key: string;
  place: CommentLocation;
}

/** Makes a unique ID that sorts by time. It avoids `crypto.randomUUID`, which plain-http sites lack. */
export function newCommentId(): string {
  return `c${Date.now().toString(36)}-${crypto.getRandomValues(new Uint32Array(1))[0]?.toString(36)}`;
}

/** Comments that are being written or sent, and that my draft review does not hold yet. */
export function useNewComments(requestId: number): UnsentComment[] {
  const review = useQuery(myReviewQuery(requestId)).data;
  const keys = useUnsentKeys((edit) => edit.requestId === requestId && edit.target.kind === "comment");
  return useMemo(() => {
    const saved = review
      ? COMMENT_KINDS.flatMap((kind) => commentsOf(review, kind).map(commentIdentity))
      : [];
    return keys.flatMap((key) => {
      const target = unsent.get(key)?.target;
      return target?.kind === "comment" && !saved.includes(target.id) ? [{ key, place: target.place }] : [];
    });
  }, [keys, review]);
}
