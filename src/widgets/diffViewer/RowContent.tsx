import { Info } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { isOneSided } from "../../domain/diff/patch.ts";
import type { LineRow, Row } from "../../domain/diff/rows.ts";
import { FileHeader } from "./FileHeader.tsx";
import { describeGap, GapRow } from "./GapRow.tsx";
import { HasMatchContext, useHost } from "./host.ts";
import styles from "./Rows.module.css";

type OtherRow = Exclude<Row, LineRow>;

/** What a screen reader hears when the cursor lands on a row that is not code. */
export function describeRow(row: OtherRow): string {
  if (row.type === "gap") return `${describeGap(row)}. Press Enter to expand.`;
  return row.type === "annotation"
    ? "Thread. Press c to reply, or Tab for its buttons."
    : `File ${row.file.path}, ${row.file.status}`;
}

/** Renders any row that is not code: a file's header, hidden lines, pictures, a notice or a thread. */
export function RowContent({
  row,
  folded,
  split,
  hasMatch,
}: {
  row: OtherRow;
  folded: boolean;
  split: boolean;
  hasMatch: boolean;
}): ReactNode {
  const host = useHost();
  const { file } = row;
  switch (row.type) {
    case "header":
      return <FileHeader file={file} folded={folded} />;
    case "gap":
      return <GapRow row={row} />;
    case "pictures":
      return host.pictures?.(file);
    case "end":
      return <div className={styles.end} data-folded={folded || undefined} />;
    case "notice":
      return (
        <p className={styles.notice}>
          <Info />
          {row.text}
        </p>
      );
    case "status": {
      const problem = host.problems?.get(file.key);
      return (
        <p className={styles.notice} role="status">
          <Info />
          {problem ?? "Comparing the two revisions of this file…"}
          {problem && (
            <Button small onClick={() => host.loadWhole?.(file)}>
              Try again
            </Button>
          )}
        </p>
      );
    }
    case "annotation": {
      const twoColumns = split && !isOneSided(file);
      return (
        <div className={styles.annotation} data-column={twoColumns ? row.annotation.range?.side : undefined}>
          <div>
            <HasMatchContext value={hasMatch}>
              {host.annotations?.get(file.key)?.find(({ id }) => id === row.id)?.content}
            </HasMatchContext>
          </div>
        </div>
      );
    }
  }
}
