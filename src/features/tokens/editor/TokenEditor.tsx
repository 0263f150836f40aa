import { Link, useNavigate } from "@tanstack/react-router";
import { ChevronRight } from "lucide-react";
import { type ReactNode, useId, useMemo, useRef, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { runShortcut } from "../../../components/shortcuts/useShortcuts.ts";
import { toast } from "../../../components/Toasts.tsx";
import { UserText } from "../../../components/UserText.tsx";
import { useTitle } from "../../../components/useTitle.ts";
import { checkPolicy } from "../../../domain/policy/check.ts";
import { setTokenDraft } from "../../../queries/tokens/drafts.ts";
import type { Token } from "../../../queries/tokens/tokens.ts";
import { ExpiryField } from "../ExpiryField.tsx";
import { PolicyEditor } from "../policy/PolicyEditor.tsx";
import { nameOf, offeredSecret } from "../secret.ts";
import shared from "../Tokens.module.css";
import { PresetPicker } from "./PresetPicker.tsx";
import { SaveDialog } from "./SaveDialog.tsx";
import styles from "./TokenEditor.module.css";
import { useTokenForm } from "./useTokenForm.ts";

interface TokenEditorProps {
  draftKey: string;
  /** Undefined when creating a token. */
  token: Token | undefined;
  source: Token | undefined;
  /** Whether the token that was being edited has since been revoked. */
  isOrphan: boolean;
}

export function TokenEditor({ draftKey, token, source, isOrphan }: TokenEditorProps): ReactNode {
  const title = token ? nameOf(token) : "New token";
  useTitle(title);
  const navigate = useNavigate();
  const formId = useId();
  const fields = useRef<HTMLFormElement>(null);
  const form = useTokenForm(draftKey, token, source);
  const { start, draft, values, change } = form;
  const report = useMemo(() => checkPolicy(values.text), [values.text]);
  const [reviewing, setReviewing] = useState(false);

  const cancel = async (): Promise<void> => {
    await navigate({ to: "/tokens/" });
    setTokenDraft(draftKey, undefined);
    if (Object.keys(draft).length === 0) return;
    toast("Discarded your edit.", { action: { label: "Undo", run: () => setTokenDraft(draftKey, draft) } });
  };
  const finish = async (saved: Token, isNew: boolean): Promise<void> => {
    await navigate({ to: "/tokens/" });
    setTokenDraft(draftKey, undefined);
    if (isNew) offeredSecret.set({ token: saved, isNew });
    else toast(`Saved ${nameOf(saved)}.`);
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only listens for a shortcut from the controls inside
    <div
      className={styles.page}
      onKeyDown={(event) =>
        runShortcut(event.nativeEvent, { "editor.save": () => fields.current?.requestSubmit() })
      }
    >
      <header>
        <Link to="/tokens/">API tokens</Link>
        <ChevronRight />
        <h1>
          <UserText>{title}</UserText>
        </h1>
        <Button onClick={cancel}>Cancel</Button>
        <Button
          variant="primary"
          type="submit"
          form={formId}
          shortcut="editor.save"
          disabled={!report.policy}
        >
          Review and save
        </Button>
      </header>
      {isOrphan && (
        <Notice tone="warn">This token has been revoked. Saving your edit makes a new one.</Notice>
      )}
      <form
        id={formId}
        ref={fields}
        className={styles.fields}
        onSubmit={(event) => {
          event.preventDefault();
          setReviewing(report.policy !== undefined);
        }}
      >
        <label className={shared.field}>
          <span>Note</span>
          <input
            value={values.note}
            placeholder="What is it for?"
            required={!token}
            onChange={(event) => change({ note: event.target.value })}
          />
        </label>
        <ExpiryField
          value={values.expiry}
          saved={token && start.expiry}
          onChange={(expiry) => change({ expiry })}
        />
      </form>
      <PresetPicker form={form} policy={report.policy} />
      <PolicyEditor text={values.text} report={report} onChange={(text) => change({ text })} />
      {reviewing && report.policy && (
        <SaveDialog
          token={token}
          form={form}
          policy={report.policy}
          warnings={report.problems}
          onSaved={finish}
          onClose={() => setReviewing(false)}
        />
      )}
    </div>
  );
}
