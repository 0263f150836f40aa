import { Link } from "@tanstack/react-router";
import { KeyRound, Pencil, Plus, ShieldAlert } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { buttonClass } from "../../../components/Button.tsx";
import { EmptyState } from "../../../components/EmptyState.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { useStore } from "../../../components/useStore.ts";
import { useTitle } from "../../../components/useTitle.ts";
import { summarize } from "../../../domain/policy/describe.ts";
import { type TokenDraft, tokenDrafts } from "../../../queries/tokens/drafts.ts";
import type { Token } from "../../../queries/tokens/tokens.ts";
import { offeredSecret } from "../secret.ts";
import { WithTokens } from "../WithTokens.tsx";
import { ReplaceDialog } from "./ReplaceDialog.tsx";
import { RevokeDialog } from "./RevokeDialog.tsx";
import { describeRisks, risksOf } from "./risks.ts";
import { SecretDialog } from "./SecretDialog.tsx";
import { TokenRow } from "./TokenRow.tsx";
import styles from "./TokensPage.module.css";

/**
 * A notice for an unsaved edit that has no row in the table, because its token is new or has been revoked.
 */
function UnlistedDraft({ draftKey, draft }: { draftKey: string; draft: TokenDraft }): ReactNode {
  const [id = "new", from] = draftKey.split(":");
  const resume = (
    <Link to="/tokens/$id" params={{ id }} search={{ from }} className={buttonClass("default", true)}>
      Continue
    </Link>
  );
  return (
    <Notice tone="accent" icon={<Pencil />} actions={resume}>
      You have {id === "new" ? "an unsaved new token" : "an unsaved edit of a revoked token"}
      {draft.note ? `: ${draft.note}` : "."}
    </Notice>
  );
}

function TokenList({ tokens }: { tokens: Token[] }): ReactNode {
  const drafts = useStore(tokenDrafts);
  const secret = useStore(offeredSecret);
  const [replacing, setReplacing] = useState<Token>();
  const [revoking, setRevoking] = useState<Token>();
  const rows = useMemo(
    () =>
      tokens.map((token) => {
        const access = summarize(token.policy);
        return { token, access, risks: risksOf(token, access.hasFullAccess, Date.now()) };
      }),
    [tokens],
  );
  const warning = describeRisks(rows.map(({ risks }) => risks));
  return (
    <div className={styles.page}>
      <header>
        <div>
          <h1>API tokens</h1>
          <p>A token lets a script or a wall act as you, and its policy limits what it can do.</p>
        </div>
        <Link to="/tokens/$id" params={{ id: "new" }} className={buttonClass("primary")}>
          <Plus />
          New token
        </Link>
      </header>
      {Object.entries(drafts)
        .filter(([key]) => !tokens.some(({ id }) => String(id) === key))
        .map(([key, draft]) => (
          <UnlistedDraft key={key} draftKey={key} draft={draft} />
        ))}
      {warning && (
        <Notice tone="warn" icon={<ShieldAlert />}>
          {warning} Narrow or revoke what you can.
        </Notice>
      )}
      {tokens.length === 0 ? (
        <EmptyState icon={<KeyRound />} title="You have no tokens yet">
          Make one for each script or machine, so that you can revoke it alone.
        </EmptyState>
      ) : (
        <table className={styles.table} aria-label="Tokens">
          <thead>
            <tr>
              {["Note", "Access", "Expires", "Last used", "Status"].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
              <th scope="col">
                <span className="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ token, access, risks }) => (
              <TokenRow
                access={access}
                risks={risks}
                key={token.id}
                token={token}
                hasDraft={token.id in drafts}
                onReplace={() => setReplacing(token)}
                onRevoke={() => setRevoking(token)}
              />
            ))}
          </tbody>
        </table>
      )}
      {replacing && <ReplaceDialog token={replacing} onClose={() => setReplacing(undefined)} />}
      {revoking && <RevokeDialog token={revoking} onClose={() => setRevoking(undefined)} />}
      {secret && <SecretDialog {...secret} onClose={() => offeredSecret.set(undefined)} />}
    </div>
  );
}

export function TokensPage(): ReactNode {
  useTitle("API tokens");
  return <WithTokens>{(tokens) => <TokenList tokens={tokens} />}</WithTokens>;
}
