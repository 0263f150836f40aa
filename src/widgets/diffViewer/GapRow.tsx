import { ArrowDownFromLine, ArrowUpFromLine, ArrowUpToLine, UnfoldVertical } from "lucide-react";
import { memo, type ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import { enclosingDefinition } from "../../domain/diff/enclosing.ts";
import {
  functionExpansion,
  type GapRow as Gap,
  gapExpansions,
  type Row,
  STEP,
} from "../../domain/diff/rows.ts";
import { plural } from "../../domain/text/plural.ts";
import { useActions } from "./actions.ts";
import { useHost } from "./host.ts";
import styles from "./Rows.module.css";

export function describeGap({ from, to, upstream }: Gap): string {
  const count = to - from + 1;
  if (to === Infinity) return "The rest of the file";
  const lines = plural(count, "line");
  if (!upstream) return `${lines} unchanged`;
  return count > 0 ? `${lines}, with changes from a rebase` : "Lines removed by a rebase";
}

/**
 * A row in place of hidden lines. It has buttons to expand them, and names the function that the next lines
 * are in.
 */
export const GapRow = memo(function GapRow({ row }: { row: Row & Gap }): ReactNode {
  const [host, { expand }] = [useHost(), useActions()];
  const { file, from, to, next } = row;
  const steps = gapExpansions(row);
  const expandable = file.whole || host.loadWhole;
  const isLong = to - from >= STEP;
  const problem = host.problems?.get(file.key);
  const definition = next && enclosingDefinition(next.hunk, next.index);
  const toFunction = expandable && definition && functionExpansion(row);
  const button = { small: true, variant: "quiet", tabIndex: -1 } as const;
  return (
    <div className={styles.gap}>
      <span className={styles.steps}>
        {expandable && isLong && from > 1 && (
          <Button
            {...button}
            icon={<ArrowDownFromLine />}
            label={`Show ${STEP} more lines below`}
            onClick={() => expand(file, steps.down)}
          />
        )}
        {expandable && isLong && next && (
          <Button
            {...button}
            icon={<ArrowUpFromLine />}
            label={`Show ${STEP} more lines above`}
            onClick={() => expand(file, steps.up)}
          />
        )}
      </span>
      {expandable ? (
        <Button
          {...button}
          icon={<UnfoldVertical />}
          shortcut="diff.expand"
          onClick={() => expand(file, steps.all)}
        >
          {describeGap(row)}
        </Button>
      ) : (
        <span>{describeGap(row)}</span>
      )}
      {toFunction && (
        <Button
          {...button}
          icon={<ArrowUpToLine />}
          label="Show from the start of the function"
          shortcut="diff.function"
          onClick={() => expand(file, toFunction)}
        />
      )}
      {problem ? (
        <span className={styles.problem} title={problem}>
          {problem}
        </span>
      ) : (
        <code>{definition && <CodeLine text={definition} />}</code>
      )}
    </div>
  );
});
