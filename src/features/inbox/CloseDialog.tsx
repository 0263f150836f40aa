import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import type { Row } from "../../domain/requests/row.ts";
import { plural } from "../../domain/text/plural.ts";
import { me } from "../../queries/session.ts";

interface CloseDialogProps {
  rows: Row[];
  onConfirm: (status: "submitted" | "discarded") => void;
  onCancel: () => void;
}

const NAMED = 8;

export function CloseDialog({ rows, onConfirm, onCancel }: CloseDialogProps): ReactNode {
  const footer = (
    <>
      <Button data-autofocus onClick={onCancel}>
        Cancel
      </Button>
      <Button variant="danger" onClick={() => onConfirm("discarded")}>
        Discard
      </Button>
      <Button variant="primary" onClick={() => onConfirm("submitted")}>
        Close as submitted
      </Button>
    </>
  );
  return (
    <Dialog title={`Close ${plural(rows.length, "request")}`} onClose={onCancel} footer={footer}>
      <ul>
        {rows.slice(0, NAMED).map(({ id, summary }) => (
          <li key={id}>
            #{id} {summary}
          </li>
        ))}
        {rows.length > NAMED && <li>and {rows.length - NAMED} more</li>}
      </ul>
      {rows.some(({ author }) => author !== me()) && (
        <p>Closing somebody else's request takes a permission that few accounts have.</p>
      )}
    </Dialog>
  );
}
