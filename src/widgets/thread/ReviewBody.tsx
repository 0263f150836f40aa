import type { ReactNode } from "react";
import { readText } from "../../api/index.ts";
import { bodyAnchor, type FullReview, type MyReply } from "../../domain/review/threads.ts";
import { me } from "../../queries/session.ts";
import { useUnsent } from "../../queries/unsent/store.ts";
import { type BodyField, type EditTarget, unsentKey } from "../../workflows/outbox/edit.ts";
import { RichText } from "../text/RichText.tsx";
import { emptyContent, startEditing } from "../text/startEditing.ts";
import { MyMessage, PublishedMessage, ReplyButton } from "./Message.tsx";
import { NewBadge } from "./NewBadge.tsx";
import styles from "./Thread.module.css";

interface ReviewBodyProps {
  requestId: number;
  review: FullReview;
  field: BodyField;
  myReply?: MyReply;
}

/** A review's header or footer, with the replies to it. */
export function ReviewBody({ requestId, review, field, myReply }: ReviewBodyProps): ReactNode {
  const target: EditTarget = { kind: "bodyReply", reviewId: review.id, field };
  const unsentReply = useUnsent(unsentKey(requestId, target));
  const replies = review.replies.filter((reply) => reply[field]);
  const isMyReplyUnpublished = myReply?.[field] && !replies.some(({ id }) => id === myReply.id);
  const stored = isMyReplyUnpublished ? readText(myReply, field) : undefined;
  if (!review[field] && replies.length === 0 && !stored && !unsentReply) return null;
  return (
    <article
      aria-label={field === "body_top" ? "Review header" : "Review footer"}
      tabIndex={-1}
      data-thread={bodyAnchor(field, review.id)}
      className={styles.thread}
    >
      <div className={styles.message}>
        <RichText {...readText(review, field)} />
      </div>
      {replies.map((reply) => (
        <PublishedMessage
          key={reply.id}
          author={reply.links.user.title ?? ""}
          timestamp={reply.timestamp}
          extras={<NewBadge post={reply} />}
          {...readText(reply, field)}
        />
      ))}
      {me() && (
        <>
          <MyMessage requestId={requestId} target={target} label="Reply" stored={stored} />
          <div className={styles.actions}>
            <ReplyButton onClick={() => startEditing(requestId, target, stored ?? emptyContent())} />
          </div>
        </>
      )}
    </article>
  );
}
