import { FileCode, Paperclip } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { ScreenshotComment } from "../../api/index.ts";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import { UserText } from "../../components/UserText.tsx";
import type { Thread } from "../../domain/review/threads.ts";
import { pictureAddress } from "../../queries/server.ts";
import type { UnsentComment } from "../../queries/unsent/newComments.ts";
import { attachmentLocation } from "../attachment/attachmentLocation.ts";
import { AttachmentExcerpt } from "./AttachmentExcerpt.tsx";
import { CommentExcerpt } from "./CommentExcerpt.tsx";
import { Suggestions } from "./Suggestion.tsx";
import styles from "./Thread.module.css";
import { NewComment, ThreadCard } from "./ThreadCard.tsx";

// Thread cards for use outside the diff. Each also shows the code or attachment that it comments on.

function FileLabel({ attachment, name }: { attachment?: boolean; name: string }): ReactNode {
  return (
    <div className={styles.place}>
      {attachment ? <Paperclip /> : <FileCode />}
      <span>{attachment ? <UserText>{name}</UserText> : <CodeLine text={name} />}</span>
    </div>
  );
}

function ScreenshotRegion({ comment }: { comment: ScreenshotComment }): ReactNode {
  const src = comment.thumbnail_url && pictureAddress(comment.thumbnail_url);
  return (
    <>
      <FileLabel attachment name={comment.links.screenshot.title || "Screenshot"} />
      {src && (
        <div className={styles.region} style={{ width: comment.w, height: comment.h }}>
          <img src={src} alt="The part commented on" loading="lazy" />
        </div>
      )}
    </>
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
        {thread.kind === "file_attachment" && (
          <AttachmentExcerpt
            requestId={requestId}
            place={attachmentLocation(thread.comment)}
            comment={thread.comment}
          />
        )}
        {thread.kind === "screenshot" && <ScreenshotRegion comment={thread.comment} />}
      </ThreadCard>
    );
  }
  return (
    <Suggestions requestId={requestId} comment={thread.comment}>
      <ThreadCard requestId={requestId} thread={thread}>
        <CommentExcerpt requestId={requestId} comment={thread.comment} />
      </ThreadCard>
    </Suggestions>
  );
});

export function PlacedNewComment({
  requestId,
  comment: { key, place },
}: {
  requestId: number;
  comment: UnsentComment;
}): ReactNode {
  if (place.kind === "diff") {
    return (
      <Suggestions requestId={requestId} comment={place.anchor}>
        <NewComment requestId={requestId} editKey={key}>
          <CommentExcerpt requestId={requestId} comment={place.anchor} />
        </NewComment>
      </Suggestions>
    );
  }
  return (
    <NewComment requestId={requestId} editKey={key}>
      {place.kind === "file_attachment" && <AttachmentExcerpt requestId={requestId} place={place} />}
      {place.kind === "rows" && <FileLabel name={place.name} />}
    </NewComment>
  );
}
