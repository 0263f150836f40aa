import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "../../../components/Button.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Time } from "../../../components/Time.tsx";
import { toast } from "../../../components/Toasts.tsx";
import { UserText } from "../../../components/UserText.tsx";
import { describeProblem } from "../../../queries/problem.ts";
import { revokeToken, type Token } from "../../../queries/tokens/tokens.ts";
import { nameOf } from "../secret.ts";

export function RevokeDialog({ token, onClose }: { token: Token; onClose: () => void }): ReactNode {
  const revoke = useMutation({
    mutationFn: () => revokeToken(token.id),
    onSuccess: () => {
      toast(`Revoked ${nameOf(token)}.`);
      onClose();
    },
  });
  const footer = (
    <>
      <Button data-autofocus onClick={onClose}>
        Keep it
      </Button>
      <Button variant="danger" disabled={revoke.isPending} onClick={() => revoke.mutate()}>
        Revoke
      </Button>
    </>
  );
  return (
    <Dialog title="Revoke this token?" onClose={onClose} footer={footer}>
      <p>
        Whatever uses{" "}
        <strong>
          <UserText>{nameOf(token)}</UserText>
        </strong>{" "}
        stops working at once, and this cannot be undone.{" "}
        {token.last_used ? (
          <>
            Last used: <Time value={token.last_used} />.
          </>
        ) : (
          "It has never been used."
        )}
      </p>
      {revoke.error && <Notice tone="bad">{describeProblem(revoke.error)}</Notice>}
    </Dialog>
  );
}
