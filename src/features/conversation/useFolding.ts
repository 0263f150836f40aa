import { useCallback, useState } from "react";
import type { Conversation } from "../../domain/review/conversation.ts";
import { settledOldReviews } from "../../domain/review/folding.ts";
import type { Reader } from "../../domain/review/news.ts";
import type { MyReply } from "../../domain/review/threads.ts";
import type { RequestDetail } from "../../queries/request.ts";
import { unsent, useUnsentKeys } from "../../queries/unsent/store.ts";

export interface Folding {
  isFolded: (reviewId: number) => boolean;
  setFolded: (reviewId: number, isFolded: boolean) => void;
  setAllFolded: (isFolded: boolean) => void;
}

interface FoldingInput {
  request: RequestDetail;
  conversation: Conversation;
  reader: Reader;
  myReplies: MyReply[];
  linkedId?: number;
}

/** If the browser's find-in-page cannot search folded reviews, no review starts folded. */
const CAN_FIND_FOLDED = "onbeforematch" in document.documentElement;

function useReviewsWithUnsent(requestId: number): number[] {
  return useUnsentKeys((edit) => edit.requestId === requestId).flatMap((key) => {
    const target = unsent.get(key)?.target;
    return target && "reviewId" in target ? target.reviewId : [];
  });
}

/**
 * Tracks which reviews are folded. Old reviews with nothing left to do start folded. A review that has been
 * shown open is never folded automatically.
 */
export function useFolding({ request, conversation, reader, myReplies, linkedId }: FoldingInput): Folding {
  const [chosen, setChosen] = useState<{ all?: boolean; each: Record<number, boolean> }>({ each: {} });
  const [keptOpen] = useState(() => new Set<number | undefined>());
  const revisedAt = Math.max(0, ...request.diffs.map(({ timestamp }) => Date.parse(timestamp)));
  const settled = new Set(settledOldReviews({ ...conversation, reader, revisedAt, now: Date.now() }));
  const needed = [
    linkedId,
    ...useReviewsWithUnsent(request.id),
    ...myReplies.map(({ reviewId }) => reviewId),
    ...conversation.reviews.flatMap((review) => (CAN_FIND_FOLDED && settled.has(review) ? [] : review.id)),
  ];
  for (const id of needed) keptOpen.add(id);
  return {
    isFolded: (id) => chosen.each[id] ?? chosen.all ?? !keptOpen.has(id),
    setFolded: useCallback(
      (id, isFolded) => setChosen(({ all, each }) => ({ all, each: { ...each, [id]: isFolded } })),
      [],
    ),
    // "Fold all" folds only the reviews loaded so far. One that arrives later gets its default state.
    setAllFolded: (isFolded) =>
      setChosen(
        isFolded
          ? { each: Object.fromEntries(conversation.reviews.map(({ id }) => [id, true])) }
          : { all: false, each: {} },
      ),
  };
}
