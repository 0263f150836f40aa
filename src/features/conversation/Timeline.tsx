import { useQuery } from "@tanstack/react-query";
import { useLocation } from "@tanstack/react-router";
import { ListChecks } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import {
  EMPTY_CONVERSATION,
  hasLoadedComments,
  linkedReview,
  linkTarget,
} from "../../domain/review/conversation.ts";
import { hasNews, isNew, newsIn } from "../../domain/review/news.ts";
import type { Thread } from "../../domain/review/threads.ts";
import { buildTimeline, type TimelineEntry } from "../../domain/review/timeline.ts";
import { conversationQuery } from "../../queries/conversation.ts";
import { myRepliesQuery } from "../../queries/myReview.ts";
import type { RequestDetail } from "../../queries/request.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { ReaderContext } from "../../widgets/thread/NewBadge.tsx";
import { ChangeEntry } from "./ChangeEntry.tsx";
import { Checks } from "./Checks.tsx";
import { ReviewEntry } from "./ReviewEntry.tsx";
import styles from "./Timeline.module.css";
import { TimelineBar } from "./TimelineBar.tsx";
import { TimelineCard } from "./TimelineCard.tsx";
import { useLinkedThread } from "./threadFocus.ts";
import { useFolding } from "./useFolding.ts";
import { useGradually } from "./useGradually.ts";
import { useReader } from "./useReader.ts";

/** Enough reviews to fill the screen, and few enough to render within a frame or two. */
const REVIEWS_AT_ONCE = 3;

function groupByReview(threads: Thread[]): Map<number, Thread[]> {
  const groups = new Map<number, Thread[]>();
  for (const thread of threads) groups.set(thread.reviewId, [...(groups.get(thread.reviewId) ?? []), thread]);
  return groups;
}

interface TimelineProps {
  request: RequestDetail;
  threads: Thread[];
  /** Further entries, at the end. */
  children: ReactNode;
}

/** Reviews, replies, changes and checks, oldest first. */
export function Timeline({ request, threads, children }: TimelineProps): ReactNode {
  const requestId = request.id;
  const {
    data: conversation = EMPTY_CONVERSATION,
    error,
    isFetching,
    refetch,
  } = useQuery(conversationQuery(requestId));
  const { reviews, hasOutline, complete } = conversation;
  const myReplies = useQuery(myRepliesQuery(requestId)).data ?? [];
  const entries = useMemo(() => {
    const all = buildTimeline(reviews, request.changes, request.status_updates);
    // While reviews are still loading, stop at the last loaded one. Showing later changes now would mean
    // inserting reviews above what the user is reading.
    return hasOutline ? all : all.slice(0, all.findLastIndex(({ kind }) => kind === "review") + 1);
  }, [reviews, hasOutline, request]);
  const byReview = useMemo(() => groupByReview(threads), [threads]);

  const hash = useLocation({ select: (location) => location.hash });
  const linkedId = linkedReview(conversation, hash)?.id;
  useLinkedThread(requestId, hash, linkTarget(conversation, hash));
  const reader = useReader(request, conversation, complete && !isFetching && !error);
  const folding = useFolding({ request, conversation, reader, myReplies, linkedId });

  // The rendering order: reviews in view, reviews with something new, other unfolded ones, and finally the
  // folded
  // ones, which are rendered only so that find-in-page can search them.
  const linkedIndex = Math.max(
    0,
    reviews.findIndex(({ id }) => id === linkedId),
  );
  const loadedReviews = [...reviews.slice(linkedIndex), ...reviews.slice(0, linkedIndex).reverse()].filter(
    (review) => hasLoadedComments(conversation, review),
  );
  const unfoldedReviews = loadedReviews.filter(({ id }) => !folding.isFolded(id));
  const inOrder = [
    ...unfoldedReviews.slice(0, REVIEWS_AT_ONCE),
    ...unfoldedReviews.filter((each) => hasNews(each, reader)),
    ...unfoldedReviews,
    ...loadedReviews,
  ];
  const drawn = useGradually(
    inOrder.map(({ id }) => id),
    REVIEWS_AT_ONCE,
    linkedId,
  );

  const newIds = entries.flatMap((entry) => {
    if (entry.kind === "review") return newsIn(entry.review, byReview.get(entry.review.id) ?? [], reader);
    const byOwner = { links: { user: request.links.submitter } };
    return entry.kind === "change" && isNew({ ...entry.change, ...byOwner }, reader) ? entry.id : [];
  });

  const draw = (entry: TimelineEntry): ReactNode => {
    const { id } = entry;
    if (entry.kind === "change")
      return <ChangeEntry key={id} requestId={requestId} change={entry.change} isNew={newIds.includes(id)} />;
    if (entry.kind === "checks") {
      return (
        <TimelineCard key={id} id={id} label="Checks" icon={<ListChecks />} heading={<b>Checks</b>}>
          <Checks checks={entry.checks} />
        </TimelineCard>
      );
    }
    const { review, check } = entry;
    return (
      <ReviewEntry
        key={id}
        requestId={requestId}
        review={review}
        check={check}
        myReply={myReplies.find(({ reviewId }) => reviewId === review.id)}
        threads={byReview.get(review.id)}
        isRead={hasLoadedComments(conversation, review)}
        isDrawn={drawn.has(review.id)}
        isFolded={folding.isFolded(review.id)}
        setFolded={folding.setFolded}
      />
    );
  };

  return (
    <ReaderContext value={reader}>
      <TimelineBar conversation={conversation} news={newIds} folding={folding} />
      <ol
        aria-label="Timeline"
        aria-busy={!complete || reviews.some(({ id }) => !drawn.has(id))}
        className={styles.timeline}
      >
        {entries.map(draw)}
        {children}
      </ol>
      {!complete && error && !isFetching && <LoadFailure error={error} what="the reviews" retry={refetch} />}
    </ReaderContext>
  );
}
