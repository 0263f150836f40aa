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
import { useUnsentKeys } from "../../queries/unsent/store.ts";
import {
  BODY_FIELDS,
  commentIdentity,
  type EditTarget,
  isChanged,
  unsentKey,
} from "../../workflows/outbox/edit.ts";

function reviewTargets(review: FullReview): EditTarget[] {
  const comments = COMMENT_KINDS.flatMap((kind) => commentsOf(review, kind));
  return [
    ...BODY_FIELDS.filter((field) => review[field]).map((field): EditTarget => ({ kind: "body", field })),
    // A comment's place is no part of its key.
    ...comments.map(
      (comment): EditTarget => ({
        kind: "comment",
        id: commentIdentity(comment),
        place: { kind: "general" },
      }),
    ),
  ];
}

function replyTargets(reply: MyReply): EditTarget[] {
  const { reviewId } = reply;
  return [
    ...BODY_FIELDS.filter((field) => reply[field]).map(
      (field): EditTarget => ({ kind: "bodyReply", reviewId, field }),
    ),
    ...COMMENT_KINDS.flatMap((commentKind) =>
      commentsOf(reply, commentKind).map(
        (comment): EditTarget => ({ kind: "reply", reviewId, commentKind, commentId: answeredId(comment) }),
      ),
    ),
  ];
}

/** The keys of every text in my review and replies that is not public yet, on the server or only here. */
export function useUnpublished(requestId: number): Set<string> {
  const review = useQuery(myReviewQuery(requestId)).data;
  const replies = useQuery(myRepliesQuery(requestId)).data ?? [];
  const isOurs = belongsTo(requestId, { review: true });
  const local = useUnsentKeys((edit) => isOurs(edit) && isChanged(edit));
  const stored = [...(review ? reviewTargets(review) : []), ...replies.flatMap(replyTargets)];
  return new Set([...stored.map((target) => unsentKey(requestId, target)), ...local]);
}
