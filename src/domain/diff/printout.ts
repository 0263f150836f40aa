import { formatCount, plural } from "../text/plural.ts";
import type { Row } from "./rows.ts";

/** About 100 sheets of paper. There is a limit because the browser freezes while it lays out a printout. */
export const MAX_PRINTED_ROWS = 5000;

export interface Printout {
  /** Each printed file's rows. */
  files: Row[][];
  /** Says what the limit has left out, if anything. */
  warning?: string;
}

const countLines = (rows: Row[]): number => rows.filter((row) => row.type === "line").length;

/**
 * Cuts a diff down to the limit. Unfolded files get their rows first, so that a folded lockfile cannot
 * push the code out.
 */
export function printout(
  files: Row[][],
  folded: ReadonlySet<string>,
  limit: number = MAX_PRINTED_ROWS,
): Printout {
  const isFolded = ([header]: Row[]): number => Number(folded.has(header?.file.key ?? ""));
  const kept = new Map<Row[], Row[]>();
  const missing = { files: 0, lines: 0, threads: 0 };
  let room = limit;
  for (const rows of files.toSorted((a, b) => isFolded(a) - isFolded(b))) {
    const [shown, rest] = [rows.slice(0, room), rows.slice(room).filter((row) => row.type !== "end")];
    room -= shown.length;
    kept.set(rows, shown);
    if (!rest[0]) continue;
    missing.files++;
    missing.lines += countLines(rest);
    missing.threads += rest.filter((row) => row.type === "annotation").length;
    const text = "The rest of this file is not printed.";
    if (shown.length > 0) shown.push({ type: "notice", file: rest[0].file, id: text, text });
  }
  const warning =
    `A printout holds at most ${formatCount(limit)} rows. This one leaves out ${plural(missing.lines, "line")} ` +
    `and ${plural(missing.threads, "thread")}, in ${plural(missing.files, "file")}. ` +
    "Filter the files to print others, or download the patch.";
  return {
    files: files.map((rows) => kept.get(rows) ?? []).filter((rows) => rows.length > 0),
    warning: missing.files > 0 ? warning : undefined,
  };
}
