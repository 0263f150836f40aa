// What a report on calls says: who made them, which ones the policy refuses, and which of its grants they do not use.

import type { ReactNode } from "react";
import { Button } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { UserText } from "../../../components/UserText.tsx";
import type { Grant } from "../../../domain/policy/calls/grants.ts";
import { type CallReport, describeUnreadable, grantsByMethod } from "../../../domain/policy/calls/report.ts";
import { formatCount, plural } from "../../../domain/text/plural.ts";
import styles from "./CallsPanel.module.css";
import { CallTable } from "./CallTable.tsx";

const MAX_CLIENT_BUTTONS = 5;

interface CallFindingsProps {
  report: CallReport;
  isJudged: boolean;
  filter: string;
  onFilter: (filter: string) => void;
}

function Clients({ report: { clients, clientCount }, filter, onFilter }: CallFindingsProps): ReactNode {
  const named = clients.filter(({ name }) => name !== "");
  if (named.length === 0 && filter === "") return null;
  return (
    <div className={styles.line}>
      <input
        type="search"
        aria-label="Client"
        placeholder="Client: address, user or program"
        autoCapitalize="none"
        spellCheck={false}
        value={filter}
        onChange={(event) => onFilter(event.target.value)}
      />
      {named.slice(0, MAX_CLIENT_BUTTONS).map(({ name, count }) => (
        <Button
          key={name}
          small
          aria-pressed={name === filter}
          onClick={() => onFilter(name === filter ? "" : name)}
        >
          <UserText>{name}</UserText> <small>{formatCount(count)}</small>
        </Button>
      ))}
      {clientCount > MAX_CLIENT_BUTTONS && <p>of {plural(clientCount, "client")}</p>}
    </div>
  );
}

function UnusedGrants({ grants }: { grants: Grant[] }): ReactNode {
  if (grants.length === 0) return null;
  return (
    <section aria-label="Unused grants" className={styles.unused}>
      <h3>Allowed, but not used by these calls</h3>
      <dl>
        {grantsByMethod(grants).map(([method, names]) => (
          <div key={method}>
            <dt>{method}</dt>
            <dd>{names.join(", ")}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

function Summary({ report: { count, refused, unused }, isJudged, filter }: CallFindingsProps): ReactNode {
  if (count === 0) {
    const hint = "No API call is from that client. Give its whole address, user or program.";
    return <Notice tone="warn">{filter.trim() ? hint : "Found no calls to Review Board's API."}</Notice>;
  }
  if (!isJudged)
    return <Notice>{plural(count, "call")}. Fix the policy's errors to see which it would refuse.</Notice>;
  return (
    <Notice tone={refused > 0 ? "warn" : "good"}>
      This policy would refuse {refused > 0 ? formatCount(refused) : "none"} of {plural(count, "call")}, and
      has {unused.length > 0 ? plural(unused.length, "unused grant") : "no unused grants"}.
    </Notice>
  );
}

export function CallFindings(props: CallFindingsProps): ReactNode {
  const { rows, unused, unreadable, ignored } = props.report;
  return (
    <>
      <Clients {...props} />
      <Summary {...props} />
      {unreadable.count > 0 && <Notice tone="warn">{describeUnreadable(unreadable)}</Notice>}
      {rows.length > 0 && <CallTable rows={rows} isJudged={props.isJudged} />}
      <UnusedGrants grants={unused} />
      {ignored > 0 && <p>Left out: {plural(ignored, "call")} that no policy affects, such as for pages.</p>}
    </>
  );
}
