import { useMutation } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";
import { Notice } from "../../components/Notice.tsx";
import { toast } from "../../components/Toasts.tsx";
import { describeProblem } from "../../queries/problem.ts";
import { refreshRequest } from "../../queries/request.ts";
import { deleteRequest } from "../../queries/requestActions.ts";

export function DeleteDialog({ requestId, onClose }: { requestId: number; onClose: () => void }): ReactNode {
  const navigate = useNavigate();
  const deleting = useMutation({
    mutationFn: () => deleteRequest(requestId),
    onSuccess: async () => {
      await navigate({ to: "/dashboard/" });
      toast(`#${requestId} is deleted.`);
      void refreshRequest(requestId);
    },
  });
  const footer = (
    <>
      <Button data-autofocus onClick={onClose}>
        Keep
      </Button>
      <Button variant="danger" disabled={deleting.isPending} onClick={() => deleting.mutate()}>
        Delete for good
      </Button>
    </>
  );
  return (
    <Dialog title={`Delete #${requestId} for good?`} footer={footer} onClose={onClose}>
      <p>The request and its reviews are deleted for everyone. This cannot be undone.</p>
      {deleting.error && <Notice tone="bad">It was not deleted. {describeProblem(deleting.error)}</Notice>}
    </Dialog>
  );
}
