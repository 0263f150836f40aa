import { Ban, Check, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../../components/Badge.tsx";
import type { CallRow } from "../../../domain/policy/calls/report.ts";
import { formatCount, plural } from "../../../domain/text/plural.ts";
import styles from "./CallsPanel.module.css";

/** The API has fewer kinds of call than this. The rest would be another application's. */
const MAX_ROWS = 400;

function Verdict({ row: { refusal, count } }: { row: CallRow }): ReactNode {
  if (!refusal)
    return (
      <Badge tone="good" icon={<Check />}>
        Allowed
      </Badge>
    );
  return (
    <Badge tone="bad" icon={<Ban />}>
      {refusal.count === count ? "Refused" : `${formatCount(refusal.count)} refused`}
    </Badge>
  );
}

/** One row for each method and address. `isJudged` is false while the policy has errors. */
export function CallTable({ rows, isJudged }: { rows: CallRow[]; isJudged: boolean }): ReactNode {
  return (
    <>
      <table aria-label="Calls" className={styles.table}>
        <thead>
          <tr>
            <th scope="col">Call</th>
            <th scope="col">Times</th>
            {isJudged && <th scope="col">This policy</th>}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MAX_ROWS).map((row) => (
            <tr key={`${row.method} ${row.path}`}>
              <th scope="row">
                <code>
                  <b>{row.method}</b> {row.path}
                </code>{" "}
                <span>{row.resource}</span>
                {row.refusal && row.isLearnable && <p>{row.refusal.reason}</p>}
                {row.warning && (
                  <p data-tone="warn">
                    <TriangleAlert /> {row.warning} {!row.isLearnable && "The learned policy leaves it out."}
                  </p>
                )}
              </th>
              <td>{formatCount(row.count)}</td>
              {isJudged && (
                <td>
                  <Verdict row={row} />
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MAX_ROWS && (
        <p>And {plural(rows.length - MAX_ROWS, "more row")}. Filter by client to see them.</p>
      )}
    </>
  );
}
