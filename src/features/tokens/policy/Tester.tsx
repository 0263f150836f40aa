// A form that says whether the policy would allow a given method and URL. It does not call the server.

import { Ban, Check } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { Badge } from "../../../components/Badge.tsx";
import { METHODS, type Method } from "../../../domain/policy/catalogue.ts";
import { explain } from "../../../domain/policy/decide.ts";
import { positionsIn, type Span } from "../../../domain/policy/json.ts";
import type { Policy } from "../../../domain/policy/policy.ts";
import { answer, locate } from "../../../domain/policy/question.ts";
import styles from "./PolicyEditor.module.css";

interface TesterProps {
  policy: Policy | undefined;
  onReveal: (span: Span) => void;
}

function Verdict({
  policy,
  onReveal,
  method,
  url,
}: TesterProps & { method: Method; url: string }): ReactNode {
  if (url.trim() === "") return "Enter a URL to see which rule decides it.";
  const address = locate(url);
  if (!address)
    return "Review Board's API has no such address. Its addresses look like /api/review-requests/42/.";
  if (!policy) return "Fix the policy's errors to get an answer.";
  const { decision, caveat } = answer(policy, address, method);
  const { allowed, rule } = decision;
  return (
    <>
      <Badge tone={allowed ? "good" : "bad"} icon={allowed ? <Check /> : <Ban />}>
        {allowed ? "Allowed" : "Blocked"}
      </Badge>{" "}
      {explain(decision)}
      {rule && (
        <>
          , on{" "}
          <button type="button" className={styles.place} onClick={() => onReveal(rule)}>
            line {positionsIn(policy.text)(rule.offset).line}
          </button>
        </>
      )}
      . The resource is <code>{address.resource.id}</code>
      {address.item !== undefined && `, item ${address.item}`}. {caveat}
    </>
  );
}

export function Tester(props: TesterProps): ReactNode {
  const titleId = useId();
  const [method, setMethod] = useState<Method>("GET");
  const [url, setUrl] = useState("");
  return (
    <section aria-labelledby={titleId} className={styles.tester}>
      <h2 id={titleId}>Would this be allowed?</h2>
      <select
        aria-label="Method"
        value={method}
        onChange={(event) => setMethod(event.target.value as Method)}
      >
        {METHODS.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
      <input
        aria-label="URL"
        placeholder="/api/review-requests/42/"
        autoCapitalize="none"
        spellCheck={false}
        value={url}
        onChange={(event) => setUrl(event.target.value)}
      />
      <p role="status">
        <Verdict {...props} method={method} url={url} />
      </p>
    </section>
  );
}
