// Converts between line numbers and the row numbers by which the server positions comments.

import type { LineRange } from "./anchor.ts";
import type { Side } from "./patch.ts";

/**
 * The server's side-by-side alignment of one file: for each row, the line on each side, or 0.
 * A comment's `first_line` counts these rows from 1.
 */
export type Alignment = Record<Side, number[]>;

export interface ServerRows extends Alignment {
  /** Every line of each side, as the server decoded it. */
  text: Record<Side, string[]>;
}

/** The API's `diff_data`. A row is its number, then each side's line number, HTML and changed ranges. */
export interface DiffData {
  chunks: { lines: [number, number | "", string, unknown, number | "", string, ...unknown[]][] }[];
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', "#x27": "'", "#39": "'" };

/** The server escapes each line, and draws a change of indentation as arrows in a span. */
export function plainText(html: string): string {
  return html
    .replace(/<span class="(?:un)?indent">(.*?)<\/span>/, (_, arrows: string) =>
      arrows.replace(/(?:&mdash;)*(?:&gt;)?\|(?:&lt;(?:&mdash;)*)?/g, "\t").replace(/&[gl]t;/g, " "),
    )
    .replace(/&(amp|lt|gt|quot|#x27|#39);/g, (_, name: string) => ENTITIES[name] ?? "");
}

export function readServerRows({ chunks }: DiffData): ServerRows {
  const rows: ServerRows = { old: [], new: [], text: { old: [], new: [] } };
  for (const chunk of chunks) {
    for (const [, old, oldHtml, , next, newHtml] of chunk.lines) {
      rows.old.push(old || 0);
      rows.new.push(next || 0);
      if (old) rows.text.old.push(plainText(oldHtml));
      if (next) rows.text.new.push(plainText(newHtml));
    }
  }
  return rows;
}

/** The lines on some rows: the new side's, unless the rows only remove lines. */
export function linesOnRows(rows: Alignment, firstRow = 1, count = Infinity): LineRange | undefined {
  for (const side of ["new", "old"] as const) {
    const lines = rows[side].slice(Math.max(0, firstRow - 1), firstRow - 1 + count).filter(Boolean);
    const [first, last] = [lines[0], lines.at(-1)];
    if (first && last) return { side, first, last };
  }
  return undefined;
}

/** Returns the rows that hold a range of lines, as the fields of a comment. */
export function rowsOfLines(
  rows: Alignment,
  { side, first, last }: LineRange,
): { first_line: number; num_lines: number } | undefined {
  const [top, bottom] = [rows[side].indexOf(first), rows[side].indexOf(last)];
  return top < 0 || bottom < top ? undefined : { first_line: top + 1, num_lines: bottom - top + 1 };
}
