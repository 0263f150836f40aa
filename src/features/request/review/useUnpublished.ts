import { useQuery } from "@tanstack/react-query";
import { myRepliesQuery, myReviewQuery } from "../../../queries/myReview.ts";
import { useUnsentKeys } from "../../../queries/unsent/store.ts";
import { isChanged, unsentKey } from "../../../workflows/outbox/edit.ts";
import { belongsTo, draftTexts } from "../../../workflows/publish/unpublished.ts";

/**
 * Returns the keys of all unpublished texts in the user's review and replies, whether saved on the server or
 * only in this browser.
 */
export function useUnpublished(requestId: number): Set<string> {
  const review = useQuery(myReviewQuery(requestId)).data ?? null;
  const replies = useQuery(myRepliesQuery(requestId)).data ?? [];
  const isInReview = belongsTo(requestId, { review: true });
  const local = useUnsentKeys((edit) => isInReview(edit) && isChanged(edit));
  const stored = draftTexts({ review, replies }).map(({ target }) => unsentKey(requestId, target));
  return new Set([...stored, ...local]);
}
