import type { ReactNode } from "react";
import { NewComment, ThreadCard } from "../thread/ThreadCard.tsx";
import type { AttachmentItem } from "./useAttachmentComments.ts";

interface AttachmentCardProps {
  requestId: number;
  item: AttachmentItem;
  /** Shown above the first comment. */
  children?: ReactNode;
}

export function AttachmentCard({ requestId, item, children }: AttachmentCardProps): ReactNode {
  return item.thread ? (
    <ThreadCard requestId={requestId} thread={item.thread}>
      {children}
    </ThreadCard>
  ) : (
    <NewComment requestId={requestId} editKey={item.key}>
      {children}
    </NewComment>
  );
}
