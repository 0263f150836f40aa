import { useLocation } from "@tanstack/react-router";
import { type ReactNode, useEffect } from "react";
import { AttachmentCard } from "../../widgets/attachment/AttachmentCard.tsx";
import type { AttachmentItem } from "../../widgets/attachment/useAttachmentComments.ts";
import styles from "./Attachment.module.css";

interface WithCommentsProps {
  requestId: number;
  /** The comments that the viewer does not show by itself. */
  comments: AttachmentItem[];
  /** What to show above a comment, such as the part of the file that it is on. */
  heading?: (item: AttachmentItem) => ReactNode;
  /**
   * Shown while there are no comments. It reserves the list's space, so that adding the first comment does
   * not shift the viewer.
   */
  hint?: string;
  children: ReactNode;
}

/** Lays out a viewer, which scrolls by itself, with a list of comments beside it. */
export function WithComments({ requestId, comments, heading, hint, children }: WithCommentsProps): ReactNode {
  const hash = useLocation({ select: (location) => location.hash });
  const linked = comments.find(({ thread }) => thread?.id === hash)?.thread?.id;
  useEffect(() => {
    if (linked) document.querySelector<HTMLElement>(`[data-thread="${linked}"]`)?.focus();
  }, [linked]);
  return (
    <div className={styles.body}>
      <div className={styles.viewer}>{children}</div>
      {(comments.length > 0 || hint) && (
        <section aria-label="Comments" className={styles.comments}>
          {comments.length === 0 && <p className={styles.hint}>{hint}</p>}
          {comments.map((item) => (
            <AttachmentCard key={item.key} requestId={requestId} item={item}>
              {heading?.(item)}
            </AttachmentCard>
          ))}
        </section>
      )}
    </div>
  );
}
