import { useQuery } from "@tanstack/react-query";
import {
  answeredId,
  COMMENT_KINDS,
  commentsOf,
  type FullReview,
  type MyReply,
} from "../../domain/review/threads.ts";
import { myRepliesQuery, myReviewQuery } from "../../queries/myReview.ts";
import { belongsTo } from "../../queries/publish.ts";
import {
  BODY_FIELDS,
  commentIdentity,
  isChanged,
  type Target,
  unsentKey,
} from "../../queries/unsent/entry.ts";
import { useUnsentKeys } from "../../queries/unsent/store.ts";

function reviewTargets(review: FullReview): Target[] {
  const comments = COMMENT_KINDS.flatMap((kind) => commentsOf(review, kind));
  return [
    ...BODY_FIELDS.filter((field) => review[field]).map((field): Target => ({ kind: "body", field })),
    // A comment's place is no part of its key.
    ...comments.map(
      (comment): Target => ({ kind: "comment", id: commentIdentity(comment), place: { kind: "general" } }),
    ),
  ];
}

function replyTargets(reply: MyReply): Target[] {
  const { reviewId } = reply;
  return [
    ...BODY_FIELDS.filter((field) => reply[field]).map(
      (field): Target => ({ kind: "bodyReply", reviewId, field }),
    ),
    ...COMMENT_KINDS.flatMap((commentKind) =>
      commentsOf(reply, commentKind).map(
        (comment): Target => ({ kind: "reply", reviewId, commentKind, commentId: answeredId(comment) }),
      ),
    ),
  ];
}

/** The keys of every text in my review and replies that is not public yet, on the server or only here. */
export function useUnpublished(requestId: number): Set<string> {
  const review = useQuery(myReviewQuery(requestId)).data;
  const replies = useQuery(myRepliesQuery(requestId)).data ?? [];
  const isOurs = belongsTo(requestId, { review: true });
  const local = useUnsentKeys((entry) => isOurs(entry) && isChanged(entry));
  const stored = [...(review ? reviewTargets(review) : []), ...replies.flatMap(replyTargets)];
  return new Set([...stored.map((target) => unsentKey(requestId, target)), ...local]);
}
