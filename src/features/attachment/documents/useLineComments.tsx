import { useMemo } from "react";
import { readText } from "../../../api/index.ts";
import { SIDES } from "../../../domain/diff/patch.ts";
import { AttachmentCard } from "../../../widgets/attachment/AttachmentCard.tsx";
import type { AttachmentItem } from "../../../widgets/attachment/useAttachmentComments.ts";
import type { ViewerAnnotation } from "../../../widgets/diffViewer/host.ts";
import { commentedText, type TextFile } from "../../../widgets/document/textFile.ts";
import { startReply } from "../../../widgets/thread/ThreadCard.tsx";

interface Revision {
  /** The attachment's ID. */
  id: number;
  text: TextFile;
}

export interface Revisions {
  old?: Revision;
  new: Revision;
}

/** Puts comments under their lines. The `others` are on the whole file, or on lines that are not shown. */
export function useLineComments(
  requestId: number,
  comments: AttachmentItem[],
  revisions: Revisions,
): { annotations: ViewerAnnotation[]; others: AttachmentItem[] } {
  return useMemo(() => {
    const annotations: ViewerAnnotation[] = [];
    const others: AttachmentItem[] = [];
    for (const item of comments) {
      const { key, place, thread } = item;
      const part = commentedText(place, thread?.comment.thumbnail_html);
      const side = part && SIDES.find((each) => revisions[each]?.id === part.attachmentId);
      const file = side && revisions[side]?.text;
      const lines = file && part.findIn(file);
      if (!lines) others.push(item);
      else
        annotations.push({
          id: key,
          range: { side, ...lines },
          open: thread?.comment.issue_status === "open",
          keep: !thread,
          texts: [thread?.comment, ...(thread?.replies ?? []), thread?.myReply].flatMap((message) =>
            message ? readText(message, "text") : [],
          ),
          reply: thread && (() => startReply(requestId, thread)),
          content: <AttachmentCard requestId={requestId} item={item} />,
        });
    }
    return { annotations, others };
  }, [requestId, comments, revisions]);
}
