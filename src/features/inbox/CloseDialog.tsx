import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Notice } from "../../components/Notice.tsx";
import { UserText } from "../../components/UserText.tsx";
import type { Row } from "../../domain/requests/row.ts";
import { plural } from "../../domain/text/plural.ts";
import { me } from "../../queries/session.ts";

interface CloseDialogProps {
  rows: Row[];
  onConfirm: (status: "submitted" | "discarded") => void;
  onClose: () => void;
}

const MAX_LISTED = 8;

export function CloseDialog({ rows, onConfirm, onClose }: CloseDialogProps): ReactNode {
  const edited = rows.filter((row) => row.history?.hasDraft).map(({ id }) => `#${id}`);
  const footer = (
    <>
      <Button data-autofocus onClick={onClose}>
        Cancel
      </Button>
      <Button variant="danger" onClick={() => onConfirm("discarded")}>
        Discard
      </Button>
      <Button variant="primary" onClick={() => onConfirm("submitted")}>
        Close as completed
      </Button>
    </>
  );
  return (
    <Dialog title={`Close ${plural(rows.length, "request")}`} onClose={onClose} footer={footer}>
      <ul>
        {rows.slice(0, MAX_LISTED).map(({ id, summary }) => (
          <li key={id}>
            #{id} <UserText>{summary}</UserText>
          </li>
        ))}
        {rows.length > MAX_LISTED && <li>and {rows.length - MAX_LISTED} more</li>}
      </ul>
      {/* The list does not always know about a draft, so there is a warning either way. */}
      {edited.length > 0 ? (
        <Notice tone="warn">
          Closing throws away the unpublished changes to {edited.join(", ")}. Publish them first to keep them.
        </Notice>
      ) : (
        <p>Closing a request throws away any unpublished changes to it.</p>
      )}
      {rows.some(({ author }) => author !== me()) && (
        <p>Closing somebody else's request requires a permission that few accounts have.</p>
      )}
    </Dialog>
  );
}
