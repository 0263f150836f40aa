// One file in a request's list of attachments, with the author's controls for it.

import { Link } from "@tanstack/react-router";
import { FileUp, MessageSquarePlus, Trash2, Undo2 } from "lucide-react";
import { type DragEvent, type ReactNode, useState } from "react";
import { Badge } from "../../components/Badge.tsx";
import { Button } from "../../components/Button.tsx";
import { ChooseFiles } from "../../components/ChooseFiles.tsx";
import { ConfirmButton } from "../../components/ConfirmButton.tsx";
import { UserText } from "../../components/UserText.tsx";
import type { ListedAttachment } from "../../domain/attachments/drafts.ts";
import { removeAttachment, restoreAttachment } from "../../queries/requestActions.ts";
import { me } from "../../queries/session.ts";
import { attachFiles } from "../../queries/uploads.ts";
import { attachmentLink } from "../../widgets/links.ts";
import { useAction } from "../../widgets/problem/useAction.ts";
import { EditButton } from "../../widgets/request/fields.tsx";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import { useEditable } from "../../widgets/text/useEditable.tsx";
import { startComment } from "../../widgets/thread/startComment.ts";
import { AttachmentPreview } from "./AttachmentPreview.tsx";
import styles from "./Attachments.module.css";

const CHANGE_LABELS = { added: "Draft", revised: "Draft revision", removed: "Removed in the draft" };

interface TileProps extends ListedAttachment {
  view: RequestView;
}

/**
 * Always asks for confirmation. The server deletes an unpublished file for good, and does not tell us which
 * files are
 * unpublished if another program uploaded them.
 */
function RemoveButton({ view, attachment, change }: TileProps): ReactNode {
  const removing = useAction("It was not removed.", () => removeAttachment(view.request.id, attachment.id));
  const details = {
    added: "It was never published, so it is deleted at once.",
    revised: "It was never published, so it is deleted at once. The earlier revisions stay.",
    removed: "Others see it until you publish the draft.",
  };
  return (
    <ConfirmButton
      small
      variant="quiet"
      icon={<Trash2 />}
      label={`Remove ${attachment.filename}`}
      question={change === "revised" ? "Remove this revision?" : "Remove this attachment?"}
      detail={details[change ?? "removed"]}
      onConfirm={removing.run}
    />
  );
}

export function AttachmentTile({ view, attachment, change }: TileProps): ReactNode {
  const requestId = view.request.id;
  const { id: attachmentId, filename, revision = 1 } = attachment;
  const caption = useEditable(requestId, { kind: "caption", attachmentId }, "Caption", {
    text: attachment.caption,
    type: "plain",
  });
  const restoring = useAction("It was not restored.", () => restoreAttachment(requestId, attachmentId));
  const name = caption.content.text || filename;
  const isEditable = view.editable && change !== "removed";

  const [isDropTarget, setDropTarget] = useState(false);
  const canRevise = isEditable && Boolean(attachment.attachment_history_id);
  const revise = (files: File[]): void => attachFiles(requestId, files, attachment);
  // Several files cannot be one revision, so the page's drop handler attaches them as new files.
  const isRevision = ({ dataTransfer: { items } }: DragEvent): boolean =>
    canRevise && [...items].filter(({ kind }) => kind === "file").length === 1;
  return (
    <li
      className={styles.attachment}
      tabIndex={-1}
      data-change={change}
      onDragOver={(event) => setDropTarget(isRevision(event))}
      onDragLeave={() => setDropTarget(false)}
      onDrop={(event) => {
        setDropTarget(false);
        if (!isRevision(event)) return;
        event.preventDefault();
        revise([...event.dataTransfer.files]);
      }}
    >
      <div className={styles.preview}>
        <AttachmentPreview attachment={attachment} name={name} />
        <Link {...attachmentLink(requestId, { attachmentId })} aria-label={`Open ${filename}`} />
        <div className={styles.labels}>
          {revision > 1 && <Badge>Revision {revision}</Badge>}
          {change && <Badge tone={change === "removed" ? "bad" : "warn"}>{CHANGE_LABELS[change]}</Badge>}
        </div>
      </div>
      {isDropTarget && <p className={styles.dropTarget}>Drop for a new revision</p>}
      <div className={styles.caption}>
        {caption.editor ?? (
          <>
            <span>
              <UserText>{name}</UserText>
            </span>
            {caption.progress}
            {isEditable && <EditButton name={`the caption of ${filename}`} onClick={caption.edit} />}
            {canRevise && (
              <ChooseFiles
                small
                variant="quiet"
                icon={<FileUp />}
                label={`Upload a new revision of ${filename}`}
                onFiles={revise}
              />
            )}
            {isEditable && <RemoveButton view={view} attachment={attachment} change={change} />}
            {view.editable && change === "removed" && (
              <Button
                small
                icon={<Undo2 />}
                label={`Restore ${filename}`}
                disabled={restoring.busy}
                onClick={() => restoring.run()}
              >
                Restore
              </Button>
            )}
            {me() && change !== "removed" && (
              <Button
                small
                variant="quiet"
                icon={<MessageSquarePlus />}
                label={`Comment on ${filename}`}
                onClick={() => startComment(requestId, { kind: "file_attachment", attachmentId, name })}
              />
            )}
          </>
        )}
      </div>
    </li>
  );
}
