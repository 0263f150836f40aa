import { Link } from "@tanstack/react-router";
import { File as FileIcon, MessageSquarePlus, Paperclip, Trash2 } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { FileAttachment } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { ConfirmButton } from "../../components/ConfirmButton.tsx";
import { UserText } from "../../components/UserText.tsx";
import { addAttachments, removeAttachment } from "../../queries/requestActions.ts";
import { pictureAddress, server } from "../../queries/server.ts";
import { me } from "../../queries/session.ts";
import { attachmentLink } from "../../widgets/links.ts";
import { useAction } from "../../widgets/problem/useAction.ts";
import { EditButton, Section } from "../../widgets/request/fields.tsx";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import { useEditable } from "../../widgets/text/useEditable.tsx";
import { startComment } from "../../widgets/thread/startComment.ts";
import styles from "./Attachments.module.css";

function Attachment({ view, attachment }: { view: RequestView; attachment: FileAttachment }): ReactNode {
  const requestId = view.request.id;
  const { id: attachmentId, filename } = attachment;
  const caption = useEditable(requestId, { kind: "caption", attachmentId }, "Caption", {
    text: attachment.caption,
    type: "plain",
  });
  const removing = useAction("It was not removed.", () => removeAttachment(requestId, attachmentId));
  const href = server.locate(attachment.absolute_url);
  const name = caption.content.text || filename;
  const isPicture =
    attachment.mimetype.startsWith("image/") && pictureAddress(attachment.absolute_url) !== undefined;
  return (
    <li className={styles.attachment} tabIndex={-1}>
      <Link
        {...attachmentLink(requestId, { attachmentId })}
        aria-label={`Open ${filename}`}
        className={styles.preview}
      >
        {isPicture ? <img src={href} alt={name} loading="lazy" /> : <FileIcon />}
        {!isPicture && filename}
      </Link>
      <div className={styles.caption}>
        {caption.editor ?? (
          <>
            <span>
              <UserText>{name}</UserText>
            </span>
            {caption.progress}
            {view.editable && <EditButton name={`the caption of ${filename}`} onClick={caption.edit} />}
            {view.editable && (
              <ConfirmButton
                small
                variant="quiet"
                icon={<Trash2 />}
                label={`Remove ${filename}`}
                question="Remove this attachment?"
                detail="Others see it until you publish the draft."
                onConfirm={removing.run}
              />
            )}
            {me() && (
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

export function Attachments({ view }: { view: RequestView }): ReactNode {
  const picker = useRef<HTMLInputElement>(null);
  const adding = useAction("It was not attached.", (files: File[]) => addAttachments(view.request.id, files));
  const all = view.draft?.draft_file_attachments ?? view.request.file_attachments;
  // If a file was uploaded more than once, show only its latest revision.
  const latest = new Map(
    all.toSorted((a, b) => a.id - b.id).map((each) => [each.attachment_history_id ?? -each.id, each]),
  );
  if (latest.size === 0 && !view.editable) return null;
  const add = view.editable && (
    <Button
      small
      variant="quiet"
      icon={<Paperclip />}
      disabled={adding.busy}
      onClick={() => picker.current?.click()}
    >
      {adding.busy ? "Uploading…" : "Attach files"}
    </Button>
  );
  return (
    <Section title="Attachments" tools={add}>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          adding.run([...(currentTarget.files ?? [])]);
          currentTarget.value = "";
        }}
      />
      <ul className={styles.list}>
        {[...latest.values()].map((attachment) => (
          <Attachment key={attachment.id} view={view} attachment={attachment} />
        ))}
      </ul>
    </Section>
  );
}
