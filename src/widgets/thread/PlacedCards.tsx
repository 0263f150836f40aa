import { useQuery } from "@tanstack/react-query";
import { FileCode, Paperclip } from "lucide-react";
import { memo, type ReactNode } from "react";
import { type AttachmentComment, idOf, type ScreenshotComment } from "../../api/index.ts";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import { UserText } from "../../components/UserText.tsx";
import type { Thread } from "../../domain/review/threads.ts";
import { requestQuery } from "../../queries/request.ts";
import { pictureAddress } from "../../queries/server.ts";
import type { UnsentComment } from "../../queries/unsent/newComments.ts";
import { attachmentLocation } from "../../workflows/outbox/edit.ts";
import { LazyTextExcerpt } from "../document/LazyTextExcerpt.tsx";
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

/** The region of a picture that the reviewer selected when commenting in Review Board's own interface. */
function Region({ requestId, comment }: { requestId: number; comment: AttachmentComment }): ReactNode {
  const attachments = useQuery(requestQuery(requestId)).data?.file_attachments;
  const picture = attachments?.find(({ id }) => id === Number(idOf(comment.links.file_attachment)));
  const src = picture && pictureAddress(picture.absolute_url);
  const [x = 0, y = 0, width, height] = ["x", "y", "width", "height"].map((key) =>
    Number(comment.extra_data[key]),
  );
  if (!src || !width || !height) return null;
  return (
    <div className={styles.region} style={{ width, height }}>
      <img src={src} alt="The part commented on" loading="lazy" style={{ translate: `${-x}px ${-y}px` }} />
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
          <>
            <FileLabel attachment name={thread.comment.link_text} />
            <Region requestId={requestId} comment={thread.comment} />
            <LazyTextExcerpt
              requestId={requestId}
              place={attachmentLocation(thread.comment)}
              thumbnail={thread.comment.thumbnail_html}
            />
          </>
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
      {"name" in place && <FileLabel attachment={place.kind === "file_attachment"} name={place.name} />}
      {place.kind === "file_attachment" && <LazyTextExcerpt requestId={requestId} place={place} />}
    </NewComment>
  );
}
