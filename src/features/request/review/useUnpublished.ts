import { useQuery } from "@tanstack/react-query";
import { myRepliesQuery, myReviewQuery } from "../../../queries/myReview.ts";
import { unsent, useUnsentKeys } from "../../../queries/unsent/store.ts";
import { type EditTarget, isChanged, unsentKey } from "../../../workflows/outbox/edit.ts";
import { belongsTo, draftTexts } from "../../../workflows/publish/unpublished.ts";

/**
 * Returns, by their keys, all unpublished texts in the user's review and replies, whether saved on the server
 * or only in this browser.
 */
export function useUnpublished(requestId: number): Map<string, EditTarget> {
  const review = useQuery(myReviewQuery(requestId)).data ?? null;
  const replies = useQuery(myRepliesQuery(requestId)).data ?? [];
  const isInReview = belongsTo(requestId, { review: true });
  const local = useUnsentKeys((edit) => isInReview(edit) && isChanged(edit)).flatMap(
    (key) => unsent.get(key) ?? [],
  );
  const texts = [...draftTexts({ review, replies }), ...local];
  return new Map(texts.map(({ target }) => [unsentKey(requestId, target), target]));
}
