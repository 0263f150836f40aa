import type { QueryKey } from "@tanstack/react-query";
import { commentsOf } from "../../domain/review/threads.ts";
import type { UnsentEdit } from "../../workflows/outbox/edit.ts";
import type { RequestAccess } from "../../workflows/outbox/requestAccess.ts";
import { patchQuery, putQuery, queryClient } from "../client.ts";
import { conversationQuery } from "../conversation.ts";
import { myRepliesQuery, myReviewQuery, noteRepliedTo } from "../myReview.ts";
import {
  draftQuery,
  knownDraft,
  loadDraft,
  loadRequest,
  requestKey,
  requestQuery,
  updateDraft,
} from "../request.ts";
import { server } from "../server.ts";

/**
 * Lets the outbox write to a request, and keeps the request's queries up to date with the server's responses.
 */
export function requestAccess(id: number): RequestAccess {
  const [reviewKey, repliesKey] = [myReviewQuery(id).queryKey, myRepliesQuery(id).queryKey];
  const knownReplies: RequestAccess["myReplies"]["get"] = () => queryClient.getQueryData(repliesKey) ?? [];
  return {
    server,
    requestId: id,
    myReview: {
      get: () => queryClient.getQueryData(reviewKey),
      set: (review) => putQuery(reviewKey, review),
      update: (change) => patchQuery(reviewKey, (review) => review && change(review)),
    },
    myReplies: {
      get: knownReplies,
      set: (reviewId, reply) => {
        if (reply) noteRepliedTo(id, reviewId);
        const others = knownReplies().filter((each) => each.reviewId !== reviewId);
        putQuery(repliesKey, reply ? [...others, reply] : others);
      },
    },
    readFields: async ({ withFiles }) =>
      putQuery(draftQuery(id).queryKey, await loadDraft(id, withFiles ? undefined : knownDraft(id))) ??
      putQuery(requestQuery(id).queryKey, await loadRequest(id)),
    updateDraft: (form) => updateDraft(id, form),
    positionOf: async (anchor) => {
      const { commentPosition } = await import("../diff/commentPosition.ts");
      return { ...(await commentPosition(id, anchor)) };
    },
    onIssueStatus: ({ reviewId, commentKind, commentId }, issue_status) => {
      patchQuery(conversationQuery(id).queryKey, (conversation) => ({
        ...conversation,
        reviews: conversation.reviews.map((review) => {
          if (review.id !== reviewId) return review;
          const comments = commentsOf(review, commentKind).map((each) =>
            each.id === commentId ? { ...each, issue_status } : each,
          );
          return { ...review, [`${commentKind}_comments`]: comments };
        }),
      }));
      void queryClient.invalidateQueries({ queryKey: requestQuery(id).queryKey });
    },
  };
}

/** The query that holds an edit once it is sent. */
export function queryKeyOf({ requestId, target: { kind } }: UnsentEdit): QueryKey {
  if (kind === "field" || kind === "caption") return draftQuery(requestId).queryKey;
  if (kind === "body" || kind === "comment") return myReviewQuery(requestId).queryKey;
  return kind === "issue" ? requestKey(requestId) : myRepliesQuery(requestId).queryKey;
}
