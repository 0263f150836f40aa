// The table of what a policy allows, by resource and HTTP method. Clicking a cell edits the policy.

import { type KeyboardEvent, type ReactNode, useState } from "react";
import { METHODS } from "../../../domain/policy/catalogue.ts";
import { VERBS } from "../../../domain/policy/describe.ts";
import { positionsIn, type Span } from "../../../domain/policy/json.ts";
import type { Policy } from "../../../domain/policy/policy.ts";
import { setAccess } from "../../../domain/policy/setAccess.ts";
import { tableRows } from "../../../domain/policy/table.ts";
import { AccessCell, type Cell, cellName, describeCell, readCell } from "./AccessCell.tsx";
import styles from "./AccessTable.module.css";

const LEGEND =
  "Click a cell to change it. Its number is the line of the rule that decides; a filled cell has a rule of its own. The server does not check what ?expand= adds to an answer.";

const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
};

/** The whole table is one Tab stop, and the arrow keys move between its cells. */
function moveFocus(event: KeyboardEvent<HTMLTableSectionElement>): void {
  const step = STEPS[event.key];
  const cell = (event.target as Element).closest("td");
  if (!step || !cell) return;
  event.preventDefault();
  const { rows } = event.currentTarget;
  const row = (cell.parentElement as HTMLTableRowElement).sectionRowIndex + step[0];
  const to = rows[Math.min(Math.max(row, 0), rows.length - 1)]?.cells[cell.cellIndex + step[1]];
  to?.querySelector("button")?.focus();
}

/** Lets a narrow screen break an ID after an underscore. */
function breakable(id: string): ReactNode[] {
  return id.split(/(?<=_)/).flatMap((part) => [part, <wbr key={part} />]);
}

interface AccessTableProps {
  policy: Policy | undefined;
  /** Only the resources that match this are shown. */
  search: string;
  /** Whether the text has errors, so that `policy` is the last valid version. */
  isStale: boolean;
  onChange: (text: string) => void;
  /** Called with the rule that decides the hovered or focused cell. */
  onPoint: (rule: Span | undefined) => void;
}

export function AccessTable({ policy, search, isStale, onChange, onPoint }: AccessTableProps): ReactNode {
  const [pointed, setPointed] = useState<string>();
  const [tabStop, setTabStop] = useState<string>();

  const positionAt = positionsIn(policy?.text ?? "");
  const rows = policy
    ? tableRows(policy, search).map((row) => ({
        row,
        cells: METHODS.map((method) => readCell(policy, row, method, positionAt)),
      }))
    : [];
  const cells = rows.flatMap((each) => each.cells);
  const find = (name: string | undefined): Cell | undefined => cells.find((cell) => cell.name === name);
  const stop = find(tabStop) ?? cells[0];
  const shown = find(pointed);
  const point = (cell: Cell | undefined): void => {
    setPointed(cell?.name);
    onPoint(isStale ? undefined : cell?.decision.rule);
  };
  const hint = shown ? `${shown.name}: ${describeCell(shown)}` : LEGEND;

  return (
    <section aria-label="Effective access" className={styles.access}>
      <div className={styles.scroller} data-stale={isStale || undefined}>
        <table
          aria-label="Effective access"
          onPointerLeave={() => point(undefined)}
          onBlur={() => point(undefined)}
        >
          <thead>
            <tr>
              <th scope="col">Resource</th>
              {METHODS.map((method) => (
                <th key={method} scope="col">
                  {method}
                  <small>{VERBS[method as keyof typeof VERBS] ?? "\u00a0"}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody onKeyDown={moveFocus}>
            {rows.map(({ row, cells }) => (
              <tr key={cellName(row, "GET")}>
                <th
                  scope="row"
                  title={row.label}
                  style={{ paddingLeft: `calc(10px + ${row.depth} * var(--indent))` }}
                >
                  <code>{row.item === undefined ? breakable(row.resource) : `item ${row.item}`}</code>{" "}
                  <span>{row.label}</span>
                </th>
                {cells.map((cell) => (
                  <AccessCell
                    key={cell.method}
                    cell={cell}
                    isTabStop={cell === stop}
                    isStale={isStale}
                    onPoint={() => point(cell)}
                    onFocus={() => setTabStop(cell.name)}
                    onToggle={() =>
                      policy && onChange(setAccess(policy.text, row, cell.method, !cell.decision.allowed))
                    }
                  />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length === 1 && <p>No resource matches your search.</p>}
      </div>
      <p className={styles.hint}>
        {isStale
          ? `The text has errors. Fix them to use the table.${policy ? " It shows the last valid version." : ""}`
          : hint}
      </p>
    </section>
  );
}
