import type { ReactNode } from "react";
import { AttachmentCard } from "../../widgets/attachment/AttachmentCard.tsx";
import type { AttachmentItem } from "../../widgets/attachment/useAttachmentComments.ts";
import styles from "./Attachment.module.css";

interface WithCommentsProps {
  requestId: number;
  /** The comments that the viewer does not show by itself. */
  comments: AttachmentItem[];
  /** What to show above a comment, such as the part of the file that it is on. */
  heading?: (item: AttachmentItem) => ReactNode;
  children: ReactNode;
}

/** Lays out a viewer, which scrolls by itself, with a list of comments beside it. */
export function WithComments({ requestId, comments, heading, children }: WithCommentsProps): ReactNode {
  return (
    <div className={styles.body}>
      <div className={styles.viewer}>{children}</div>
      {comments.length > 0 && (
        <section aria-label="Comments" className={styles.comments}>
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
