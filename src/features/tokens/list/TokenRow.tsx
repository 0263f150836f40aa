import { Link, useNavigate } from "@tanstack/react-router";
import {
  Copy,
  CopyPlus,
  Ellipsis,
  Eye,
  Pencil,
  RefreshCw,
  ShieldAlert,
  Trash2,
  TriangleAlert,
} from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { Menu } from "../../../components/Menu.tsx";
import { Time } from "../../../components/Time.tsx";
import { toast } from "../../../components/Toasts.tsx";
import { UserText } from "../../../components/UserText.tsx";
import type { AccessSummary } from "../../../domain/policy/describe.ts";
import { plural } from "../../../domain/text/plural.ts";
import { describeProblem } from "../../../queries/problem.ts";
import type { Token } from "../../../queries/tokens/tokens.ts";
import { expiresSoon, showDay } from "../expiry.ts";
import { copySecret, nameOf, offeredSecret } from "../secret.ts";
import { type Risks, UNUSED_DAYS } from "./risks.ts";
import styles from "./TokensPage.module.css";

function Validity({ token }: { token: Token }): ReactNode {
  if (!token.valid) {
    return (
      <>
        <Badge tone="bad">Invalid</Badge>
        <p>{token.invalid_reason}</p>
      </>
    );
  }
  if (token.expired) return <Badge tone="bad">Expired</Badge>;
  if (expiresSoon(token)) return <Badge tone="warn">Expires soon</Badge>;
  if (!token.deprecated) return <Badge tone="good">Valid</Badge>;
  return (
    <>
      <Badge tone="warn">Valid</Badge>
      <p>In an old format: replace it.</p>
    </>
  );
}

/** `advice` says what to do about it. */
function Risk({ advice, children }: { advice: string; children: ReactNode }): ReactNode {
  return (
    <Badge tone="warn" icon={<ShieldAlert role="img" aria-label="Risky" />} title={advice}>
      {children}
    </Badge>
  );
}

interface TokenRowProps {
  token: Token;
  access: AccessSummary;
  risks: Risks;
  hasDraft: boolean;
  onReplace: () => void;
  onRevoke: () => void;
}

export function TokenRow({ token, access, risks, hasDraft, onReplace, onRevoke }: TokenRowProps): ReactNode {
  const navigate = useNavigate();
  const lastUse = token.last_used ? <Time value={token.last_used} /> : "Never";
  const expiry = token.expires ? showDay(token.expires) : "Never";
  const id = String(token.id);
  const offerSecret = (): void => offeredSecret.set({ token, isNew: false });
  const copy = (): Promise<void> =>
    copySecret(token).then(
      (copied) => (copied ? toast("Copied the secret.") : offerSecret()),
      (error: unknown) => toast(describeProblem(error), { failed: true }),
    );
  return (
    <tr>
      <th scope="row">
        <div className={styles.line}>
          <Link to="/tokens/$id" params={{ id }}>
            <UserText>{nameOf(token)}</UserText>
          </Link>
          {hasDraft && <Badge tone="accent">Unsaved edit</Badge>}
        </div>
        <p>
          <code>••••••••{token.ending}</code>
        </p>
      </th>
      <td className={styles.access}>
        <div className={styles.line}>
          {risks.fullAccess ? (
            <Risk advice="Edit it, and learn a policy from the calls that its script makes.">
              Full access
            </Risk>
          ) : (
            access.label
          )}
          {access.warnings > 0 && (
            <Badge tone="warn" icon={<TriangleAlert />}>
              {plural(access.warnings, "warning")}
            </Badge>
          )}
        </div>
        <p>{access.summary}</p>
      </td>
      <td data-label="Expires" className={styles.date}>
        {risks.noExpiry ? (
          <Risk advice="If it leaks, it works for ever. Edit it to set a last day.">{expiry}</Risk>
        ) : (
          expiry
        )}
      </td>
      <td data-label="Last used" className={styles.date}>
        {risks.unused ? (
          <Risk
            advice={`Nothing has signed in with it for ${UNUSED_DAYS} days. Revoke it, unless a wall or a script still runs on an older session.`}
          >
            {lastUse}
          </Risk>
        ) : (
          lastUse
        )}
      </td>
      <td>
        <Validity token={token} />
      </td>
      <td className={styles.actions}>
        <Button variant="quiet" icon={<Copy />} label="Copy the secret" onClick={copy} />
        <Menu
          variant="quiet"
          icon={<Ellipsis />}
          label="More actions"
          items={[
            { label: "Edit", icon: <Pencil />, run: () => navigate({ to: "/tokens/$id", params: { id } }) },
            { label: "Secret…", icon: <Eye />, run: offerSecret },
            {
              label: "Duplicate",
              icon: <CopyPlus />,
              run: () => navigate({ to: "/tokens/$id", params: { id: "new" }, search: { from: id } }),
            },
            { label: "Replace…", icon: <RefreshCw />, run: onReplace },
            { label: "Revoke…", icon: <Trash2 />, run: onRevoke },
          ]}
        />
      </td>
    </tr>
  );
}
