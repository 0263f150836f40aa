import { useMemo, useSyncExternalStore } from "react";
import type { Thread } from "../../domain/review/threads.ts";
import { useThreads } from "../../queries/threads.ts";
import { useNewComments } from "../../queries/unsent/newComments.ts";
import { unsent } from "../../queries/unsent/store.ts";
import { type AttachmentLocation, commentIdentity, unsentKey } from "../../workflows/outbox/edit.ts";
import { attachmentLocation } from "./attachmentLocation.ts";

/** A thread on an attachment, or a comment on one that the server does not have yet. */
export interface AttachmentItem {
  /** The key of the comment's unsent edit. It stays the same when the comment is saved. */
  key: string;
  place: AttachmentLocation;
  thread?: Extract<Thread, { kind: "file_attachment" }>;
}

function unsentItem({ key }: { key: string }): AttachmentItem[] {
  const target = unsent.get(key)?.target;
  return target?.kind === "comment" && target.place.kind === "file_attachment"
    ? [{ key, place: target.place }]
    : [];
}

/** Everything written on the request's attachments, in the order written. */
export function useAttachmentComments(requestId: number): AttachmentItem[] {
  const threads = useThreads(requestId);
  const newComments = useNewComments(requestId);
  // The region of an unsent comment can be moved, so subscribe to its location. The snapshot is JSON, so that
  // React compares it by value.
  const unsentItems = useSyncExternalStore(unsent.subscribe, () =>
    JSON.stringify(newComments.flatMap(unsentItem)),
  );
  return useMemo(
    () => [
      ...threads.flatMap((thread): AttachmentItem[] => {
        if (thread.kind !== "file_attachment") return [];
        const place = attachmentLocation(thread.comment);
        const key = unsentKey(requestId, { kind: "comment", id: commentIdentity(thread.comment), place });
        return [{ key, place, thread }];
      }),
      ...(JSON.parse(unsentItems) as AttachmentItem[]),
    ],
    [requestId, threads, unsentItems],
  );
}
