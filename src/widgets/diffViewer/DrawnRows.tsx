import type { ReactNode } from "react";
import { classes } from "../../components/classes.ts";
import type { LineRange } from "../../domain/diff/anchor.ts";
import type { Match } from "../../domain/diff/find.ts";
import type { Moves } from "../../domain/diff/moves.ts";
import type { Printout } from "../../domain/diff/printout.ts";
import { inRange, type LineRow, type Row } from "../../domain/diff/rows.ts";
import type { Viewer } from "./actions.ts";
import { CodeRow, type CodeRowProps } from "./CodeRow.tsx";
import { describeRow, RowContent } from "./RowContent.tsx";
import styles from "./Rows.module.css";
import type { RowWindow } from "./useRowWindow.ts";

interface DrawnRowsProps {
  viewer: Viewer;
  window: RowWindow;
  /** Rows that stay in the page when they are out of view. */
  pinned: (number | undefined)[];
  /**
   * While printing, the rows to draw in place of those in view. They keep their React keys, so an open editor
   * is not mounted again.
   */
  printout: Printout | undefined;
  split: boolean;
  tabWidth: number;
  moves: Moves | undefined;
  pattern: RegExp | undefined;
  found: Match | undefined;
}

function covers(row: LineRow, range: LineRange | undefined): boolean {
  const line = range && row[range.side];
  return line !== undefined && range !== undefined && inRange(line, range);
}

/**
 * Renders only the rows in or near the view, in one section for each file. Margins take up the space of the
 * others.
 */
export function DrawnRows({
  viewer,
  window,
  pinned,
  printout,
  split,
  tabWidth,
  moves,
  pattern,
  found,
}: DrawnRowsProps): ReactNode {
  const { list, index: cursorAt, range, cursor, host, folded } = viewer;
  const { heights, first, last } = window;

  const indexes = new Set([cursorAt, ...pinned].filter((index) => index !== undefined));
  for (let index = first; index <= last; index++) indexes.add(index);
  const byFile = new Map<string, Set<number>>();
  for (const index of [...indexes].sort((a, b) => a - b)) {
    const key = list.rows[index]?.file.key;
    // Always include the file's header, because it sticks to the top of the view.
    if (key !== undefined)
      byFile.set(key, (byFile.get(key) ?? new Set([list.files.get(key)?.start ?? 0])).add(index));
  }

  const marksOf = (row: Row & LineRow, index: number): Partial<CodeRowProps> => {
    const { key } = row.file;
    const selecting = cursor?.spot.file === key && cursor.from !== undefined;
    const sides = new Set(
      host.annotations
        ?.get(key)
        ?.flatMap((annotation) => (covers(row, annotation.range) ? [annotation.range?.side] : [])),
    );
    const isFound =
      found?.file.key === key && found.line && row[found.side]?.[found.side] === found.line[found.side];
    return {
      cursor: index === cursorAt && covers(row, range) ? range : undefined,
      selected: selecting && covers(row, range) ? range?.side : undefined,
      commented: sides.size > 1 ? "both" : [...sides][0],
      found: isFound ? found : undefined,
    };
  };

  const draw = (row: Row, index: number, gap?: number): ReactNode => {
    const marks = row.type === "line" ? marksOf(row, index) : undefined;
    const cursorProps = index === cursorAt &&
      !marks?.cursor && {
        "data-cursor": "",
        tabIndex: -1,
        role: "group",
        "aria-label": row.type === "line" ? "Line" : describeRow(row),
      };
    return (
      <div
        key={row.id}
        data-row={index}
        className={classes(styles.row, row.type === "header" && styles.sticky)}
        style={gap ? { marginTop: gap } : undefined}
        {...cursorProps}
      >
        {row.type === "line" ? (
          <CodeRow row={row} tabWidth={tabWidth} moves={moves} pattern={pattern} {...marks} />
        ) : (
          <RowContent
            row={row}
            folded={folded.has(row.file.key)}
            split={split}
            hasMatch={found?.file.key === row.file.key && found.thread === row.id}
          />
        )}
      </div>
    );
  };

  if (printout) {
    const cursorRow = list.rows[cursorAt ?? -1];
    const indexOf = (row: Row): number =>
      row.id === cursorRow?.id && row.file === cursorRow.file ? (cursorAt ?? -1) : -1;
    return printout.files.map((rows) => (
      <section key={rows[0]?.file.key} aria-label={rows[0]?.file.path} className={styles.file}>
        {rows.map((row) => draw(row, indexOf(row)))}
      </section>
    ));
  }

  let nextIndex = 0;
  const skipTo = (index: number, after: number = index): number => {
    const gap = heights.top(index) - heights.top(nextIndex);
    nextIndex = after;
    return gap;
  };
  const sections = [...byFile].map(([key, drawn]) => {
    const { start = 0, end = 0 } = list.files.get(key) ?? {};
    const marginTop = skipTo(start);
    const rows = [...drawn].map((index) => draw(list.rows[index] as Row, index, skipTo(index, index + 1)));
    return (
      <section
        key={key}
        aria-label={list.rows[start]?.file.path}
        className={styles.file}
        style={{ marginTop, paddingBottom: skipTo(end) }}
      >
        {rows}
      </section>
    );
  });
  return [...sections, <div key="" style={{ height: skipTo(list.rows.length) }} />];
}
