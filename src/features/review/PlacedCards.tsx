import { FileCode, Paperclip } from "lucide-react";
import { memo, type ReactNode } from "react";
import { describeRange } from "../../domain/diff/anchor.ts";
import type { Thread } from "../../domain/review/threads.ts";
import type { NewCommentRef } from "../../queries/unsent/newComments.ts";
import styles from "./Thread.module.css";
import { NewComment, ThreadCard } from "./ThreadCard.tsx";

// Away from the diff, a card has to say what it is about.

function Place({ attachment, name }: { attachment?: boolean; name: string }): ReactNode {
  return (
    <div className={styles.place}>
      {attachment ? <Paperclip /> : <FileCode />}
      {name}
    </div>
  );
}

export const PlacedThread = memo(function PlacedThread({
  requestId,
  thread,
}: {
  requestId: number;
  thread: Thread;
}): ReactNode {
  if (thread.kind !== "diff") {
    return (
      <ThreadCard requestId={requestId} thread={thread}>
        {thread.kind === "file_attachment" && <Place attachment name={thread.comment.link_text} />}
      </ThreadCard>
    );
  }
  return (
    <ThreadCard requestId={requestId} thread={thread}>
      <Place name={thread.comment.links.filediff.title ?? ""} />
    </ThreadCard>
  );
});

export function PlacedNewComment({
  requestId,
  comment: { key, place },
}: {
  requestId: number;
  comment: NewCommentRef;
}): ReactNode {
  return (
    <NewComment requestId={requestId} entryKey={key}>
      {place.kind === "diff" && <Place name={`${place.anchor.path}, ${describeRange(place.anchor)}`} />}
      {"name" in place && <Place attachment={place.kind === "file_attachment"} name={place.name} />}
    </NewComment>
  );
}
