import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useId, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { toast } from "../../../components/Toasts.tsx";
import { UserText } from "../../../components/UserText.tsx";
import { describeProblem } from "../../../queries/problem.ts";
import { duplicateToken, revokeToken, type Token } from "../../../queries/tokens/tokens.ts";
import { ExpiryField } from "../ExpiryField.tsx";
import { endOf, renewedExpiry } from "../expiry.ts";
import { nameOf, offeredSecret } from "../secret.ts";
import styles from "../Tokens.module.css";

export function ReplaceDialog({ token, onClose }: { token: Token; onClose: () => void }): ReactNode {
  const formId = useId();
  const [expiry, setExpiry] = useState(() => renewedExpiry(token));
  const [revokeOld, setRevokeOld] = useState(true);
  const replace = useMutation({
    // Create the new token before revoking the old one, so that a failure never leaves the user with neither.
    mutationFn: async () => {
      const replacement = await duplicateToken(token.id, endOf(expiry));
      if (!revokeOld) return replacement;
      await revokeToken(token.id).catch((error: unknown) => {
        toast(`The old token, ending in ${token.ending}, may still work. ${describeProblem(error)}`, {
          failed: true,
        });
      });
      return replacement;
    },
    onSuccess: (replacement) => {
      onClose();
      offeredSecret.set({ token: replacement, isNew: true });
    },
  });
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={formId} disabled={replace.isPending}>
        Replace
      </Button>
    </>
  );
  return (
    <Dialog title="Replace this token?" onClose={onClose} footer={footer}>
      <p>
        You get a new secret for{" "}
        <strong>
          <UserText>{nameOf(token)}</UserText>
        </strong>
        , with the same policy.
      </p>
      <form
        id={formId}
        onSubmit={(event) => {
          event.preventDefault();
          replace.mutate();
        }}
      >
        <ExpiryField value={expiry} onChange={setExpiry} />
      </form>
      <label className={styles.row}>
        <input type="checkbox" checked={revokeOld} onChange={(event) => setRevokeOld(event.target.checked)} />
        Revoke the old token now
      </label>
      {replace.error && <Notice tone="bad">{describeProblem(replace.error)}</Notice>}
    </Dialog>
  );
}
