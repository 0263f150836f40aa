import { useNavigate } from "@tanstack/react-router";
import { ArrowRight, ChevronLeft, ChevronRight, MessageSquarePlus } from "lucide-react";
import type { ReactNode } from "react";
import type { FileAttachment } from "../../api/index.ts";
import { Badge } from "../../components/Badge.tsx";
import { Button } from "../../components/Button.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { UserText } from "../../components/UserText.tsx";
import { attachmentName } from "../../domain/attachments/history.ts";
import { plural } from "../../domain/text/plural.ts";
import { DownloadLink } from "../../widgets/attachment/DownloadLink.tsx";
import type { AttachmentItem } from "../../widgets/attachment/useAttachmentComments.ts";
import { attachmentLink } from "../../widgets/links.ts";
import styles from "./Attachment.module.css";
import type { ShownAttachments } from "./useAttachments.ts";

interface AttachmentBarProps {
  requestId: number;
  shown: ShownAttachments;
  /** The comments on all of the request's attachments, not only the one shown. */
  comments: AttachmentItem[];
  onComment: () => void;
}

/** Names the file, and leads to its other revisions and to the request's other files. */
export function AttachmentBar({ requestId, shown, comments, onComment }: AttachmentBarProps): ReactNode {
  const { attachment, diffAgainst, revisions, files, index, status } = shown;
  const navigate = useNavigate();
  const show = (attachmentId: number, diffAgainstId?: number): void =>
    void navigate(attachmentLink(requestId, { attachmentId, diffAgainstId }));
  const opener = (target?: FileAttachment): (() => void) | undefined => target && (() => show(target.id));
  const [previous, next] = [opener(files[index - 1]), opener(files[index + 1])];
  const position = revisions.indexOf(attachment);
  const previousRevision = revisions[position - 1];
  useShortcuts({
    "attachment.previous": previous,
    "attachment.next": next,
    "attachment.previousRevision": opener(previousRevision),
    "attachment.nextRevision": opener(revisions[position + 1]),
    "attachment.compare":
      previousRevision && (() => show(attachment.id, diffAgainst ? undefined : previousRevision.id)),
    "attachment.commentOnFile": onComment,
  });
  const option = ({ id, revision }: FileAttachment): ReactNode => {
    const count = comments.filter(({ place }) => place.attachmentId === id).length;
    return (
      <option key={id} value={id}>
        {`Revision ${revision}${count > 0 ? ` (${plural(count, "comment")})` : ""}`}
      </option>
    );
  };
  return (
    <div className={styles.bar}>
      {files.length > 1 && (
        <span className={styles.group}>
          <Button
            variant="quiet"
            icon={<ChevronLeft />}
            label="Previous attachment"
            shortcut="attachment.previous"
            disabled={!previous}
            onClick={previous}
          />
          {index + 1} of {files.length}
          <Button
            variant="quiet"
            icon={<ChevronRight />}
            label="Next attachment"
            shortcut="attachment.next"
            disabled={!next}
            onClick={next}
          />
        </span>
      )}
      <div className={styles.name}>
        <h2>
          <UserText>{attachmentName(attachment)}</UserText>
        </h2>
        {attachmentName(attachment) !== attachment.filename && (
          <span>
            <UserText>{attachment.filename}</UserText>
          </span>
        )}
        {status === "removed" && <Badge tone="warn">Removed</Badge>}
        {status === "in a diff" && <Badge>From a diff</Badge>}
        {status === "unpublished" && <Badge tone="accent">Unpublished</Badge>}
      </div>
      {revisions.length > 1 && (
        <span className={styles.group}>
          <select
            aria-label="Compare from"
            value={diffAgainst?.id ?? 0}
            disabled={!previousRevision && !diffAgainst}
            onChange={({ target }) => show(attachment.id, Number(target.value) || undefined)}
          >
            <option value={0}>No comparison</option>
            {revisions.filter((each) => each.id < attachment.id || each === diffAgainst).map(option)}
          </select>
          <ArrowRight />
          <select
            aria-label="Revision"
            value={attachment.id}
            onChange={({ target }) => {
              const id = Number(target.value);
              show(id, diffAgainst && diffAgainst.id < id ? diffAgainst.id : undefined);
            }}
          >
            {revisions.map(option)}
          </select>
        </span>
      )}
      <span className={styles.group}>
        <Button icon={<MessageSquarePlus />} shortcut="attachment.commentOnFile" onClick={onComment}>
          Comment on the file
        </Button>
        <DownloadLink attachment={attachment} />
      </span>
    </div>
  );
}
