import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Notice } from "../../components/Notice.tsx";
import { describeProblem } from "../../queries/problem.ts";
import { setStatus } from "../../queries/requestActions.ts";
import { unsent } from "../../queries/unsent/store.ts";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import { OpenEditor } from "../../widgets/text/OpenEditor.tsx";
import { unsentKey } from "../../workflows/outbox/edit.ts";

export type ClosedStatus = "submitted" | "discarded";

interface CloseDialogProps {
  view: RequestView;
  status: ClosedStatus;
  onClose: () => void;
}

export function CloseDialog({ view: { request, draft }, status, onClose }: CloseDialogProps): ReactNode {
  const key = unsentKey(request.id, { kind: "close" });
  const closing = useMutation({
    mutationFn: () => setStatus(request.id, status, unsent.get(key)?.content),
    onSuccess: () => {
      unsent.set(key, undefined);
      onClose();
    },
  });
  const title = status === "submitted" ? "Close as completed" : "Close as discarded";
  const close = (): void => closing.mutate();
  const footer = (
    <Button variant="primary" disabled={closing.isPending} onClick={close}>
      {title}
    </Button>
  );
  return (
    <Dialog title={`${title}: #${request.id}`} footer={footer} onClose={onClose}>
      {draft && request.public && (
        <Notice tone="warn">Closing throws away your unpublished draft. Publish it first to keep it.</Notice>
      )}
      <OpenEditor
        requestId={request.id}
        target={{ kind: "close" }}
        label="Close description"
        placeholder="Why, or as which commit (optional)"
        first
        onSave={close}
      />
      {closing.error && <Notice tone="bad">It was not closed. {describeProblem(closing.error)}</Notice>}
    </Dialog>
  );
}
