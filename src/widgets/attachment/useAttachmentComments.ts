import { useMemo } from "react";
import type { Thread } from "../../domain/review/threads.ts";
import { useThreads } from "../../queries/threads.ts";
import { useNewComments } from "../../queries/unsent/newComments.ts";
import {
  type AttachmentLocation,
  attachmentLocation,
  commentIdentity,
  unsentKey,
} from "../../workflows/outbox/edit.ts";

/** A thread on an attachment, or a comment on one that the server does not have yet. */
export interface AttachmentItem {
  /** The key of the comment's unsent edit. It stays the same when the comment is saved. */
  key: string;
  place: AttachmentLocation;
  thread?: Extract<Thread, { kind: "file_attachment" }>;
}

/** Everything written on the request's attachments, in the order written. */
export function useAttachmentComments(requestId: number): AttachmentItem[] {
  const threads = useThreads(requestId);
  const newComments = useNewComments(requestId);
  return useMemo(
    () => [
      ...threads.flatMap((thread): AttachmentItem[] => {
        if (thread.kind !== "file_attachment") return [];
        const place = attachmentLocation(thread.comment);
        const key = unsentKey(requestId, { kind: "comment", id: commentIdentity(thread.comment), place });
        return [{ key, place, thread }];
      }),
      ...newComments.flatMap(({ key, place }) => (place.kind === "file_attachment" ? [{ key, place }] : [])),
    ],
    [requestId, threads, newComments],
  );
}
