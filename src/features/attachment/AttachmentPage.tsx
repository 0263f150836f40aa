import { type ReactNode, useMemo } from "react";
import { Loading } from "../../components/EmptyState.tsx";
import { type AttachmentView, formatAttachmentIds } from "../../domain/address.ts";
import { attachmentName } from "../../domain/attachments/history.ts";
import { useAttachmentComments } from "../../widgets/attachment/useAttachmentComments.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { startComment } from "../../widgets/thread/startComment.ts";
import type { AttachmentLocation } from "../../workflows/outbox/edit.ts";
import { AttachmentBar } from "./AttachmentBar.tsx";
import { FileContent } from "./FileContent.tsx";
import { useAttachments } from "./useAttachments.ts";

/** One attachment, or a comparison of two of its revisions, with their comments. */
export function AttachmentPage({ requestId, view }: { requestId: number; view: AttachmentView }): ReactNode {
  const { attachmentId, diffAgainstId } = view;
  const { shown, error, retry } = useAttachments(requestId, view);
  const allComments = useAttachmentComments(requestId);
  const comments = useMemo(
    () => allComments.filter(({ place }) => [attachmentId, diffAgainstId].includes(place.attachmentId)),
    [allComments, attachmentId, diffAgainstId],
  );
  if (error) return <LoadFailure error={error} what="this attachment" retry={retry} />;
  if (!shown) return <Loading />;
  const place: AttachmentLocation = {
    kind: "file_attachment",
    ...view,
    name: attachmentName(shown.attachment),
  };
  return (
    <>
      <AttachmentBar
        requestId={requestId}
        shown={shown}
        comments={allComments}
        onComment={() => startComment(requestId, place)}
      />
      <FileContent
        key={formatAttachmentIds(view)}
        requestId={requestId}
        attachment={shown.attachment}
        diffAgainst={shown.diffAgainst}
        comments={comments}
        place={place}
      />
    </>
  );
}
