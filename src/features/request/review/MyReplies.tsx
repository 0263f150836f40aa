import { useQuery } from "@tanstack/react-query";
import { Fragment, type ReactNode } from "react";
import { displayName } from "../../../domain/person.ts";
import type { Thread } from "../../../domain/review/threads.ts";
import { isolate } from "../../../domain/text/direction.ts";
import { conversationQuery } from "../../../queries/conversation.ts";
import { myRepliesQuery } from "../../../queries/myReview.ts";
import { unsent } from "../../../queries/unsent/store.ts";
import { useKnownPerson } from "../../../widgets/people/PersonAvatar.tsx";
import { MyMessage } from "../../../widgets/thread/Message.tsx";
import { PlacedThread } from "../../../widgets/thread/PlacedCards.tsx";
import { ReviewBody } from "../../../widgets/thread/ReviewBody.tsx";
import styles from "../../../widgets/thread/Thread.module.css";
import { type TargetOf, unsentKey } from "../../../workflows/outbox/edit.ts";
import { draftTexts } from "../../../workflows/publish/unpublished.ts";
import { PartCheckbox } from "./PublishOptions.tsx";
import dialogStyles from "./ReviewDialog.module.css";

interface MyRepliesProps {
  requestId: number;
  /** The keys of all the user's unpublished texts. Those that are not replies are ignored. */
  keys: ReadonlySet<string>;
  threads: Thread[];
  /** Whether there is more than one part to publish, so that each needs a checkbox. */
  canHoldBack: boolean;
}

function ReviewName({ author = "" }: { author?: string }): ReactNode {
  const person = useKnownPerson(author);
  return author ? `${isolate(displayName(person))}'s review` : "a review";
}

/**
 * The user's unpublished replies, each under the comment that it answers. Publishing sends all of them, so a
 * reply is shown even if its comment has not loaded.
 */
export function MyReplies({ requestId, keys, threads, canHoldBack }: MyRepliesProps): ReactNode {
  const reviews = useQuery(conversationQuery(requestId)).data?.reviews ?? [];
  const replies = useQuery(myRepliesQuery(requestId)).data ?? [];
  const stored = new Map(
    draftTexts({ review: null, replies }).map((text) => [unsentKey(requestId, text.target), text]),
  );

  const inContext = (key: string, target: TargetOf<"reply" | "bodyReply">): ReactNode => {
    if (target.kind === "reply") {
      const thread = threads.find(
        ({ kind, comment }) => kind === target.commentKind && comment.id === target.commentId,
      );
      return thread && <PlacedThread key={key} requestId={requestId} thread={thread} />;
    }
    const review = reviews.find(({ id }) => id === target.reviewId);
    const myReply = replies.find(({ reviewId }) => reviewId === target.reviewId);
    return (
      review && (
        <ReviewBody key={key} requestId={requestId} review={review} field={target.field} myReply={myReply} />
      )
    );
  };

  // Sort by key, so that a reply does not move when it is saved.
  const cards = [...keys]
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }))
    .flatMap((key) => {
      const target = (stored.get(key) ?? unsent.get(key))?.target;
      if (target?.kind !== "reply" && target?.kind !== "bodyReply") return [];
      const card = inContext(key, target) ?? (
        <article key={key} aria-label="Your reply" className={styles.thread}>
          <p className={`${styles.message} ${dialogStyles.part}`}>What this answers has not loaded.</p>
          <MyMessage requestId={requestId} target={target} label="Reply" stored={stored.get(key)?.content} />
        </article>
      );
      return { reviewId: target.reviewId, card };
    });
  const reviewIds = [...new Set(cards.map(({ reviewId }) => reviewId))].sort((a, b) => a - b);
  const authorOf = (reviewId: number): string | undefined =>
    reviews.find(({ id }) => id === reviewId)?.links.user.title;
  if (cards.length === 0) return null;
  return (
    <>
      <h3 className={dialogStyles.part}>Your replies</h3>
      {reviewIds.map((reviewId) => (
        <Fragment key={reviewId}>
          {canHoldBack && (
            <PartCheckbox requestId={requestId} part={reviewId}>
              Include my replies to <ReviewName author={authorOf(reviewId)} />
            </PartCheckbox>
          )}
          {cards.map((each) => each.reviewId === reviewId && each.card)}
        </Fragment>
      ))}
    </>
  );
}
