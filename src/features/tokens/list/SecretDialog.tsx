import { Copy, Eye, EyeOff } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { toast } from "../../../components/Toasts.tsx";
import { UserText } from "../../../components/UserText.tsx";
import { describeProblem } from "../../../queries/problem.ts";
import { fetchSecret, type Token } from "../../../queries/tokens/tokens.ts";
import { copySecret, nameOf } from "../secret.ts";
import styles from "../Tokens.module.css";

interface SecretDialogProps {
  token: Token;
  isNew: boolean;
  onClose: () => void;
}

/**
 * Shows or copies a token's secret. The secret is fetched only on demand, and forgotten when the dialog
 * closes.
 */
export function SecretDialog({ token, isNew, onClose }: SecretDialogProps): ReactNode {
  const [secret, setSecret] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const fail = (error: unknown): void => setProblem(describeProblem(error));
  const show = async (): Promise<void> => setSecret(await fetchSecret(token.id));
  const copy = async (): Promise<void> => {
    setProblem(undefined);
    if (await copySecret(token)) return toast("Copied the secret.");
    await show();
    setProblem("This browser does not let the page use the clipboard. Copy the secret from the field.");
  };
  return (
    <Dialog
      title={isNew ? "Your new token is ready" : "Secret"}
      onClose={onClose}
      footer={<Button onClick={onClose}>Done</Button>}
    >
      <p>
        Whoever has the secret of{" "}
        <strong>
          <UserText>{nameOf(token)}</UserText>
        </strong>{" "}
        can act as you, within its policy.
      </p>
      <div className={styles.row}>
        <input
          aria-label="Secret"
          className={styles.secret}
          readOnly
          autoComplete="off"
          value={secret ?? "•".repeat(24) + token.ending}
          onFocus={(event) => secret && event.target.select()}
        />
        <Button
          icon={secret ? <EyeOff /> : <Eye />}
          label={secret ? "Hide" : "Show"}
          onClick={() => (secret ? setSecret(undefined) : show().catch(fail))}
        />
        <Button variant="primary" icon={<Copy />} data-autofocus onClick={() => copy().catch(fail)}>
          Copy
        </Button>
      </div>
      {problem && <Notice tone="bad">{problem}</Notice>}
    </Dialog>
  );
}
