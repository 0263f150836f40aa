import { CircleAlert, History } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { type DiffView, describeRange } from "../../domain/diff/anchor.ts";
import { describeView } from "../../domain/diff/describeView.ts";
import type { Placement } from "../../sync/diff/placement.ts";
import { CommentExcerpt } from "../../widgets/thread/CommentExcerpt.tsx";
import styles from "../../widgets/thread/Excerpt.module.css";
import { NotLoadedToPrint } from "../../widgets/thread/NotLoadedToPrint.tsx";
import { Suggestions } from "../../widgets/thread/Suggestion.tsx";
import { NewComment, ThreadCard } from "../../widgets/thread/ThreadCard.tsx";
import type { DiscussionItem } from "./useDiscussion.ts";

interface InlineThreadProps {
  requestId: number;
  item: DiscussionItem;
  view: DiffView;
  placement?: Placement;
  problem?: string;
}

function describePlacement({ fit, madeOn, range }: Placement, view: DiffView): string | undefined {
  const origin = describeView(madeOn);
  const lead = madeOn.revision < view.revision ? `Carried over from ${origin}` : `Made on ${origin}`;
  if (fit === "exact")
    return madeOn.revision < view.revision
      ? `Made on ${origin}`
      : range && range.last > range.first
        ? `On ${describeRange(range)}`
        : undefined;
  return {
    carried: lead,
    edited: `${lead}; the code has changed since`,
    gone: `${lead}; its lines are gone`,
    elsewhere: lead,
    unknown: `Made on ${origin}; the server does not say on which line`,
  }[fit];
}

/** A thread inside the diff, with a caption if it covers several lines or was made on another revision. */
export function InlineThread({ requestId, item, view, placement, problem }: InlineThreadProps): ReactNode {
  const { thread, editKey = "", commentOrAnchor } = item;
  const fit = placement?.fit;
  const caption = placement && describePlacement(placement, view);
  const errorMessage =
    problem &&
    (!placement
      ? `Its line could not be found. ${problem}`
      : !thread && `${problem} Your text is kept, and cannot be sent until that is fixed.`);
  const cardHeader = useMemo(
    () => (
      <>
        {caption && (
          <p className={styles.caption}>
            {!caption.startsWith("On ") && <History />}
            {caption}
          </p>
        )}
        {!fit && !errorMessage && <NotLoadedToPrint what="The line of this thread" />}
        {errorMessage && (
          <p className={styles.caption} role="alert">
            <CircleAlert />
            {errorMessage}
          </p>
        )}
        {(fit === "gone" || fit === "elsewhere" || fit === "edited") && (
          <CommentExcerpt requestId={requestId} comment={commentOrAnchor} />
        )}
      </>
    ),
    [caption, errorMessage, fit, requestId, commentOrAnchor],
  );
  return (
    <Suggestions requestId={requestId} comment={commentOrAnchor}>
      {thread ? (
        <ThreadCard requestId={requestId} thread={thread}>
          {cardHeader}
        </ThreadCard>
      ) : (
        <NewComment requestId={requestId} editKey={editKey}>
          {cardHeader}
        </NewComment>
      )}
    </Suggestions>
  );
}
