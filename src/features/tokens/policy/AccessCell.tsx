// One cell of the access table: whether the policy allows one HTTP method on one resource, and why.

import { Check, Lock, X } from "lucide-react";
import type { ReactNode } from "react";
import { type Method, takesMethod } from "../../../domain/policy/catalogue.ts";
import { type Decision, decide, explain } from "../../../domain/policy/decide.ts";
import type { Position } from "../../../domain/policy/json.ts";
import { type Policy, sectionAt } from "../../../domain/policy/policy.ts";
import type { Row } from "../../../domain/policy/table.ts";
import styles from "./AccessTable.module.css";

export interface Cell {
  name: string;
  method: Method;
  decision: Decision;
  /** The line of the deciding rule. */
  line: number | undefined;
  /** Where the decision comes from. "none": the server has no such method here. */
  source: "own" | "inherited" | "server" | "none";
}

export function cellName({ resource, item }: Row, method: Method): string {
  return `${method} ${resource}${item === undefined ? "" : ` ${item}`}`;
}

function sourceOf(policy: Policy, row: Row, method: Method, { by, rule }: Decision): Cell["source"] {
  if (row.known && !takesMethod(row.known, method, row.item)) return "none";
  if (by === "server") return "server";
  return rule && rule.section === sectionAt(policy, row) ? "own" : "inherited";
}

export function readCell(
  policy: Policy,
  row: Row,
  method: Method,
  positionAt: (offset: number) => Position,
): Cell {
  const decision = decide(policy, row, method);
  return {
    name: cellName(row, method),
    method,
    decision,
    line: decision.rule && positionAt(decision.rule.offset).line,
    source: sourceOf(policy, row, method, decision),
  };
}

export function describeCell({ source, method, decision, line }: Cell): string {
  if (source === "none") return `The server has no ${method} here.`;
  return `${decision.allowed ? "Allowed" : "Blocked"} ${explain(decision)}${line ? `, on line ${line}` : ""}.`;
}

interface AccessCellProps {
  cell: Cell;
  isTabStop: boolean;
  isStale: boolean;
  onPoint: () => void;
  onFocus: () => void;
  onToggle: () => void;
}

function Mark({ cell: { source, decision, line } }: { cell: Cell }): ReactNode {
  if (source === "none") return "·";
  if (source === "server") return <Lock />;
  return (
    <>
      {decision.allowed ? <Check /> : <X />}
      {line}
    </>
  );
}

/**
 * A cell that cannot be changed is still a button, so that the arrow keys reach it and it can explain why.
 */
export function AccessCell({
  cell,
  isTabStop,
  isStale,
  onPoint,
  onFocus,
  onToggle,
}: AccessCellProps): ReactNode {
  const isFixed = isStale || cell.source === "none" || cell.source === "server";
  return (
    <td>
      <button
        type="button"
        className={styles.cell}
        data-source={cell.source}
        data-tone={cell.decision.allowed ? "good" : "bad"}
        aria-label={cell.name}
        aria-pressed={cell.source === "none" ? undefined : cell.decision.allowed}
        aria-disabled={isFixed}
        title={describeCell(cell)}
        tabIndex={isTabStop ? 0 : -1}
        onPointerEnter={onPoint}
        onFocus={() => {
          onFocus();
          onPoint();
        }}
        onClick={isFixed ? undefined : onToggle}
      >
        <Mark cell={cell} />
      </button>
    </td>
  );
}
