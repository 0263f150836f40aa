import type { LineRange } from "./anchor.ts";
import { otherSide, type Side } from "./patch.ts";
import type { LineRow, Row } from "./rows.ts";

/**
 * Identifies a row even after the layout or the folding changes: a line by its number, any other row by its
 * id.
 */
export type RowLocation = { file: string } & (
  | { side: Side; line: number; id?: undefined }
  | { id: string; side?: undefined; line?: undefined }
);

/** For a line row, the location is on the `preferred` side if the row has that side. */
export function locationOf(row: Row, preferred: Side = "new"): RowLocation {
  if (row.type !== "line") return { file: row.file.key, id: row.id };
  const side = row[preferred] ? preferred : otherSide(preferred);
  return { file: row.file.key, side, line: row[side]?.[side] ?? 0 };
}

/** Every file's rows in one list. */
export interface RowList {
  rows: Row[];
  /** For each file's key: its rows are `rows.slice(start, end)`. */
  files: Map<string, { start: number; end: number }>;
}

export function joinRows(byFile: Row[][]): RowList {
  const list: RowList = { rows: [], files: new Map() };
  for (const rows of byFile) {
    const start = list.rows.length;
    for (const row of rows) list.rows.push(row);
    if (rows[0]) list.files.set(rows[0].file.key, { start, end: list.rows.length });
  }
  return list;
}

/**
 * Finds the row at a location. If it is not shown, returns the nearest earlier row of the file, with `exact`
 * false. Returns undefined if the file is gone.
 */
export function locate(
  { rows, files }: RowList,
  spot: RowLocation,
): { index: number; exact: boolean } | undefined {
  const file = files.get(spot.file);
  if (!file) return undefined;
  // A gap's row disappears when it is expanded, so fall back on the gap's first line, which is in its ID.
  const { side = "new", line = Number(/^gap (\d+)$/.exec(spot.id ?? "")?.[1] ?? 0) } = spot;
  let nearest = file.start;
  for (let index = file.start; index < file.end; index++) {
    const row = rows[index] as Row;
    if (row.id === spot.id) return { index, exact: true };
    const number = row.type === "line" ? row[side]?.[side] : row.type === "gap" && side === "new" && row.from;
    if (!number || number > line) continue;
    if (number === spot.line && row.type === "line") return { index, exact: true };
    nearest = index;
  }
  return { index: nearest, exact: false };
}

/** The next row in a direction that passes the test. */
export function seek(
  rows: Row[],
  from: number,
  step: 1 | -1,
  test: (row: Row) => boolean,
): number | undefined {
  for (let index = from + step; rows[index]; index += step) if (test(rows[index] as Row)) return index;
  return undefined;
}

export function rangeBetween(side: Side, a: number, b: number): LineRange {
  return { side, first: Math.min(a, b), last: Math.max(a, b) };
}

export function isLine(row: Row | undefined): row is Row & LineRow {
  return row?.type === "line";
}
