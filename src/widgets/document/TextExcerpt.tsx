import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import type { FileAttachment } from "../../api/index.ts";
import { splitLines } from "../../domain/attachments/textLines.ts";
import type { DiffLine } from "../../domain/diff/patch.ts";
import { attachmentContentQuery, attachmentQuery } from "../../queries/attachments.ts";
import { requestQuery } from "../../queries/request.ts";
import type { AttachmentLocation } from "../../workflows/outbox/edit.ts";
import styles from "../thread/Excerpt.module.css";
import { SHORT_LINES, SmallDiff } from "../thread/SmallDiff.tsx";
import { type CommentedText, commentedText, readTextFile } from "./textFile.ts";

interface TextExcerptProps {
  requestId: number;
  place: AttachmentLocation;
  /** The comment's `thumbnail_html`, once the server has the comment. */
  thumbnail?: string;
}

function Quoted({ text }: { text: string }): ReactNode {
  return (
    text.trim() && (
      <pre className={styles.quoted}>{splitLines(text.trim()).slice(0, SHORT_LINES).join("\n")}</pre>
    )
  );
}

function OwnLines({
  attachment,
  part,
  isRemoved,
}: {
  attachment: FileAttachment;
  part: CommentedText;
  isRemoved: boolean;
}): ReactNode {
  const bytes = useQuery(attachmentContentQuery(attachment)).data?.bytes;
  const lines = useMemo(() => {
    const file = bytes && readTextFile(bytes);
    if (!file || file instanceof Error) return undefined;
    const range = part.findIn(file);
    if (!range) return undefined;
    const kind = isRemoved ? "removed" : "same";
    const texts = file.lines.slice(range.first - 1, range.last);
    return texts.map((text, at): DiffLine => ({ kind, text, old: range.first + at, new: range.first + at }));
  }, [bytes, part, isRemoved]);
  return lines ? <SmallDiff lines={lines} path={attachment.filename} /> : <Quoted text={part.quoted} />;
}

/**
 * The lines of a text attachment that a comment is on. Until they are found, it shows the excerpt that the
 * server sent with the comment.
 */
export default function TextExcerpt({ requestId, place, thumbnail }: TextExcerptProps): ReactNode {
  const part = useMemo(() => commentedText(place, thumbnail), [place, thumbnail]);
  const id = part?.attachmentId ?? place.attachmentId;
  const listed = useQuery(requestQuery(requestId)).data?.file_attachments;
  const found = listed?.find((each) => each.id === id);
  const removed = useQuery({
    ...attachmentQuery(requestId, id),
    enabled: Boolean(part && listed && !found),
  }).data;
  const attachment = found ?? removed;
  if (!part) return null;
  return (
    <div className={styles.excerpt}>
      {attachment ? (
        <OwnLines attachment={attachment} part={part} isRemoved={id !== place.attachmentId} />
      ) : (
        <Quoted text={part.quoted} />
      )}
    </div>
  );
}
