import { Check, ChevronDown, ChevronRight, Wrench } from "lucide-react";
import { memo, type ReactNode, useCallback } from "react";
import { readText, type StatusUpdate } from "../../api/index.ts";
import { Badge } from "../../components/Badge.tsx";
import { Button } from "../../components/Button.tsx";
import { ConfirmButton } from "../../components/ConfirmButton.tsx";
import { Time } from "../../components/Time.tsx";
import { isUnsettled } from "../../domain/review/issues.ts";
import { allComments, type FullReview, type MyReply, type Thread } from "../../domain/review/threads.ts";
import { isolate } from "../../domain/text/direction.ts";
import { plural } from "../../domain/text/plural.ts";
import { withdrawShipIt } from "../../queries/requestActions.ts";
import { me } from "../../queries/session.ts";
import { PersonAvatar } from "../../widgets/people/PersonAvatar.tsx";
import { PersonLink } from "../../widgets/people/PersonLink.tsx";
import { useAction } from "../../widgets/problem/useAction.ts";
import { firstWords } from "../../widgets/text/firstWords.ts";
import { Pending } from "../../widgets/thread/Message.tsx";
import { NewBadge } from "../../widgets/thread/NewBadge.tsx";
import { PlacedThread } from "../../widgets/thread/PlacedCards.tsx";
import { ReviewBody } from "../../widgets/thread/ReviewBody.tsx";
import styles from "./Timeline.module.css";
import { TimelineCard } from "./TimelineCard.tsx";

interface ReviewEntryProps {
  requestId: number;
  review: FullReview;
  check?: StatusUpdate;
  myReply?: MyReply;
  threads?: Thread[];
  /** Whether the review's comments have been loaded. */
  isRead: boolean;
  /** Reviews are rendered a few at a time. Until this is true, only the heading is rendered. */
  isDrawn: boolean;
  isFolded: boolean;
  setFolded: (reviewId: number, isFolded: boolean) => void;
}

/** The one-line summary that a folded review shows. */
function foldedSummary(review: FullReview, isRead: boolean): string {
  const comments = allComments(review);
  const issues = comments.filter(isUnsettled);
  const parts = [
    !isRead && "Loading comments…",
    comments.length > 0 && plural(comments.length, "comment"),
    issues.length > 0 && plural(issues.length, "open issue"),
    isolate(
      firstWords(
        review.body_top || !comments[0] ? readText(review, "body_top") : readText(comments[0], "text"),
      ),
    ),
  ];
  return parts.filter(Boolean).join(" · ");
}

function ShipItBadge({ review }: { review: FullReview }): ReactNode {
  return allComments(review).some(isUnsettled) ? (
    <Badge tone="warn" icon={<Wrench />}>
      Fix it, then Ship It
    </Badge>
  ) : (
    <Badge tone="good" icon={<Check />}>
      Ship It
    </Badge>
  );
}

export const ReviewEntry = memo(function ReviewEntry({
  requestId,
  review,
  check,
  myReply,
  threads,
  isRead,
  isDrawn,
  isFolded,
  setFolded,
}: ReviewEntryProps): ReactNode {
  const author = review.links.user.title ?? "";
  const withdrawing = useAction("The Ship It was not withdrawn.", () => withdrawShipIt(requestId, review));
  const unfold = useCallback(() => setFolded(review.id, false), [setFolded, review.id]);
  const heading = (
    <>
      <b>
        <PersonLink username={author} isByline />
      </b>{" "}
      {check ? `reported for ${isolate(check.summary)}` : "reviewed"} <Time value={review.timestamp} />
      <NewBadge post={review} />
      {review.ship_it && <ShipItBadge review={review} />}
      {review.extra_data.revoked_ship_it === true && <Badge>Ship It withdrawn</Badge>}
      {review.ship_it && author === me() && !isFolded && (
        <ConfirmButton
          small
          variant="quiet"
          question="Withdraw your Ship It?"
          detail="To give it again, you will have to publish a new review."
          onConfirm={withdrawing.run}
        >
          Withdraw
        </ConfirmButton>
      )}
      {isFolded && <span data-text={foldedSummary(review, isRead)} className={styles.foldedSummary} />}
      <Button
        small
        variant="quiet"
        className={styles.fold}
        icon={isFolded ? <ChevronRight /> : <ChevronDown />}
        label={isFolded ? "Unfold" : "Fold"}
        aria-expanded={!isFolded}
        onClick={() => setFolded(review.id, !isFolded)}
      />
    </>
  );
  const body = { requestId, review, myReply };
  return (
    <TimelineCard
      id={`review${review.id}`}
      label={`Review by ${author}`}
      icon={<PersonAvatar username={author} size={24} />}
      heading={heading}
      isFolded={isFolded}
      onFound={unfold}
    >
      {isDrawn && <ReviewBody {...body} field="body_top" />}
      {!(isDrawn && isRead) && <Pending>Loading comments…</Pending>}
      {isDrawn &&
        threads?.map((thread) => <PlacedThread key={thread.id} requestId={requestId} thread={thread} />)}
      {isDrawn && <ReviewBody {...body} field="body_bottom" />}
    </TimelineCard>
  );
});
