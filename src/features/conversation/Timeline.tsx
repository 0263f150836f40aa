import { useQuery } from "@tanstack/react-query";
import {
  Check,
  CircleSlash,
  GitCommitHorizontal,
  GitMerge,
  ListChecks,
  PencilLine,
  RotateCcw,
} from "lucide-react";
import { memo, type ReactNode, useMemo } from "react";
import { type Change, type Diff, readText, type StatusUpdate } from "../../api/index.ts";
import { Avatar } from "../../components/Avatar.tsx";
import { Badge } from "../../components/Badge.tsx";
import { ConfirmButton } from "../../components/ConfirmButton.tsx";
import { Loading } from "../../components/EmptyState.tsx";
import { Time } from "../../components/Time.tsx";
import { changedFields } from "../../domain/review/fields.ts";
import type { FullReview, MyReply, Thread } from "../../domain/review/threads.ts";
import { buildTimeline } from "../../domain/review/timeline.ts";
import { myRepliesQuery } from "../../queries/myReview.ts";
import type { RequestDetail } from "../../queries/request.ts";
import { withdrawShipIt } from "../../queries/requestActions.ts";
import { discussionQuery } from "../../queries/reviews.ts";
import { me } from "../../queries/session.ts";
import { LoadFailure } from "../problem/LoadFailure.tsx";
import { useAction } from "../problem/useAction.ts";
import { PlacedThread } from "../review/PlacedCards.tsx";
import { ReviewBody } from "../review/ReviewBody.tsx";
import { RichText } from "../text/RichText.tsx";
import { TextLink } from "../text/TextLink.tsx";
import { Checks } from "./Checks.tsx";
import { FieldChanges } from "./FieldChanges.tsx";
import styles from "./Timeline.module.css";
import { useLinkedThread } from "./threadFocus.ts";
import { useGradually } from "./useGradually.ts";

interface EntryProps {
  id: string;
  label: string;
  icon: ReactNode;
  heading: ReactNode;
  children: ReactNode;
}

export function Entry({ id, label, icon, heading, children }: EntryProps): ReactNode {
  return (
    <li id={id} aria-label={label} tabIndex={-1} className={styles.entry}>
      <span className={styles.icon}>{icon}</span>
      <div className={styles.heading}>{heading}</div>
      <div className={styles.body}>{children}</div>
    </li>
  );
}

interface ReviewEntryProps {
  requestId: number;
  review: FullReview;
  check?: StatusUpdate;
  myReply?: MyReply;
  threads?: Thread[];
}

const ReviewEntry = memo(function ReviewEntry({
  requestId,
  review,
  check,
  myReply,
  threads,
}: ReviewEntryProps): ReactNode {
  const author = review.links.user.title ?? "";
  const withdrawing = useAction("The Ship It was not withdrawn.", () => withdrawShipIt(requestId, review));
  const heading = (
    <>
      <b>{author}</b> {check ? `reported for ${check.summary}` : "reviewed"} <Time value={review.timestamp} />
      {review.ship_it && (
        <Badge tone="good" icon={<Check />}>
          Ship It
        </Badge>
      )}
      {review.extra_data.revoked_ship_it === true && <Badge>Ship It withdrawn</Badge>}
      {review.ship_it && author === me() && (
        <ConfirmButton
          small
          variant="quiet"
          question="Withdraw your Ship It?"
          detail="Giving it again takes a new review."
          onConfirm={withdrawing.run}
        >
          Withdraw
        </ConfirmButton>
      )}
    </>
  );
  const body = { requestId, review, myReply };
  return (
    <Entry
      id={`review${review.id}`}
      label={`Review by ${author}`}
      icon={<Avatar name={author} size={24} />}
      heading={heading}
    >
      <ReviewBody {...body} field="body_top" />
      {threads?.map((thread) => (
        <PlacedThread key={thread.id} requestId={requestId} thread={thread} />
      ))}
      <ReviewBody {...body} field="body_bottom" />
    </Entry>
  );
});

// The server gives a status as its letter.
const STATUS_CHANGES: Record<string, [string, typeof Check] | undefined> = {
  S: ["Closed as completed", GitMerge],
  D: ["Closed as discarded", CircleSlash],
  P: ["Reopened", RotateCcw],
};

const ChangeEntry = memo(function ChangeEntry({
  requestId,
  change,
}: {
  requestId: number;
  change: Change;
}): ReactNode {
  const revision = (change.fields_changed.diff?.added as Diff | undefined)?.revision;
  const status = String(change.fields_changed.status?.new).charAt(0).toUpperCase();
  const [title, Icon] =
    STATUS_CHANGES[status] ??
    (revision ? [`Revision ${revision}`, GitCommitHorizontal] : ["Updated", PencilLine]);
  const fields = changedFields(change);
  const heading = (
    <>
      <b>{title}</b> <Time value={change.timestamp} />
      {revision && <TextLink href={`/r/${requestId}/diff/${revision}/`}>Diff</TextLink>}
      {revision && revision > 1 && (
        <TextLink href={`/r/${requestId}/diff/${revision - 1}-${revision}/`}>
          Changes since revision {revision - 1}
        </TextLink>
      )}
    </>
  );
  return (
    <Entry id={`changedesc${change.id}`} label={title} icon={<Icon />} heading={heading}>
      {change.text && <RichText {...readText(change, "text")} />}
      {fields.length > 0 && (
        <details className={styles.details}>
          <summary>{[...new Set(fields.map(({ label }) => label))].join(", ")} changed</summary>
          <FieldChanges changes={fields} />
        </details>
      )}
    </Entry>
  );
});

/** More than a screenful, and few enough to draw within a frame or two. */
const ENTRIES_AT_ONCE = 3;

function groupByReview(threads: Thread[]): Map<number, Thread[]> {
  const groups = new Map<number, Thread[]>();
  for (const thread of threads) groups.set(thread.reviewId, [...(groups.get(thread.reviewId) ?? []), thread]);
  return groups;
}

/** Reviews, replies, changes and checks, oldest first. `children` are further entries, at the end. */
export function Timeline({
  request,
  threads,
  children,
}: {
  request: RequestDetail;
  threads: Thread[];
  children: ReactNode;
}): ReactNode {
  const requestId = request.id;
  const { data: discussion, error, isFetching, refetch } = useQuery(discussionQuery(requestId));
  const myReplies = useQuery(myRepliesQuery(requestId)).data;
  const entries = useMemo(() => {
    const all = buildTimeline(discussion?.reviews ?? [], request.changes, request.status_updates);
    // Later changes wait for the reviews before them, so that nothing arrives above what is being read.
    return discussion?.complete ? all : all.slice(0, all.findLastIndex(({ kind }) => kind === "review") + 1);
  }, [discussion, request]);
  const drawn = useGradually(entries, ENTRIES_AT_ONCE);
  const byReview = useMemo(() => groupByReview(threads), [threads]);
  useLinkedThread();
  return (
    <>
      <ol
        aria-label="Timeline"
        aria-busy={!discussion?.complete || drawn.length < entries.length}
        className={styles.timeline}
      >
        {drawn.map((entry) => {
          if (entry.kind === "change")
            return <ChangeEntry key={entry.id} requestId={requestId} change={entry.change} />;
          if (entry.kind === "checks") {
            return (
              <Entry
                key={entry.id}
                id={entry.id}
                label="Checks"
                icon={<ListChecks />}
                heading={<b>Checks</b>}
              >
                <Checks checks={entry.checks} />
              </Entry>
            );
          }
          const myReply = myReplies?.find(({ reviewId }) => reviewId === entry.review.id);
          return (
            <ReviewEntry
              key={entry.id}
              requestId={requestId}
              review={entry.review}
              check={entry.check}
              myReply={myReply}
              threads={byReview.get(entry.review.id)}
            />
          );
        })}
        {children}
      </ol>
      {!discussion?.complete &&
        (error && !isFetching ? (
          <LoadFailure error={error} what="the reviews" retry={refetch} />
        ) : (
          <Loading>Loading reviews…</Loading>
        ))}
    </>
  );
}
