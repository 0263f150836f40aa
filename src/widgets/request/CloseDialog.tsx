import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { readText } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Notice } from "../../components/Notice.tsx";
import { describeProblem } from "../../queries/problem.ts";
import { isMine } from "../../queries/request.ts";
import { editCloseDescription, setStatus } from "../../queries/requestActions.ts";
import { unsent } from "../../queries/unsent/store.ts";
import { unsentKey } from "../../workflows/outbox/edit.ts";
import { OpenEditor } from "../text/OpenEditor.tsx";
import type { RequestView } from "./useRequestView.ts";

export type ClosedStatus = "submitted" | "discarded";

interface CloseDialogProps {
  view: RequestView;
  status: ClosedStatus;
  onClose: () => void;
}

/** The server deletes the draft whenever it is told to close a request, even one that is closed already. */
function DraftWarning({ view: { request, draft } }: { view: RequestView }): ReactNode {
  if (!request.public) return null;
  if (draft)
    return <Notice tone="warn">This throws away the unpublished draft. Publish it first to keep it.</Notice>;
  if (isMine(request) || request.status !== "pending") return null;
  return (
    <Notice tone="warn">
      This request belongs to {request.links.submitter.title}. Closing it throws away any changes that they
      have not published.
    </Notice>
  );
}

/** Closes a request with a description or, if it is closed already, edits that description. */
export function CloseDialog({ view, status, onClose }: CloseDialogProps): ReactNode {
  const { request } = view;
  const [isEditing] = useState(request.status === status);
  const key = unsentKey(request.id, { kind: "close" });
  const saving = useMutation({
    mutationFn: () =>
      isEditing
        ? editCloseDescription(request.id, status, key)
        : setStatus(request.id, status, unsent.get(key)?.content),
    onSuccess: () => {
      unsent.set(key, undefined);
      onClose();
    },
  });
  const closeLabel = status === "submitted" ? "Close as completed" : "Close as discarded";
  const save = (): void => void (saving.isPending || saving.mutate());
  const footer = (
    <Button variant="primary" disabled={saving.isPending} onClick={save}>
      {isEditing ? "Save" : closeLabel}
    </Button>
  );
  return (
    <Dialog
      title={`${isEditing ? "Edit the close description" : closeLabel}: #${request.id}`}
      footer={footer}
      onClose={onClose}
    >
      <DraftWarning view={view} />
      <OpenEditor
        requestId={request.id}
        target={{ kind: "close" }}
        stored={isEditing ? readText(request, "close_description") : undefined}
        label="Close description"
        placeholder="Why, or as which commit (optional)"
        first
        onSave={save}
      />
      {saving.error && (
        <Notice tone="bad">
          It was not {isEditing ? "saved" : "closed"}. {describeProblem(saving.error)}
        </Notice>
      )}
    </Dialog>
  );
}
