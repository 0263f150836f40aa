import type { LineRange } from "./anchor.ts";

/** What the fragment of a diff's address points at. */
export type LinkTarget =
  | { path: string; range?: LineRange }
  | { comment: number }
  /** The server's own form: a file by its id, and one of the server's rows. */
  | { filediff: number; row: number };

/** "src/gate.ts:R14-16". L is the old side and R the new; with no lines it is "src/gate.ts:". */
export function lineFragment(path: string, range?: LineRange): string {
  const lines =
    range &&
    `${range.side === "old" ? "L" : "R"}${range.first}${range.last > range.first ? `-${range.last}` : ""}`;
  return `${encodeURIComponent(path).replaceAll("%2F", "/")}:${lines ?? ""}`;
}

export function readFragment(fragment: string): LinkTarget | undefined {
  const comment = /^comment(\d+)$/.exec(fragment);
  if (comment) return { comment: Number(comment[1]) };
  const row = /^file(\d+)(?:line(\d+))?$/.exec(fragment);
  if (row) return { filediff: Number(row[1]), row: Number(row[2] ?? 0) };
  const [, name, side, from, to = from] = /^(.+):(?:([LR])(\d{1,9})(?:-(\d{1,9}))?)?$/s.exec(fragment) ?? [];
  if (!name) return undefined;
  try {
    const path = decodeURIComponent(name);
    const [first = 0, last = 0] = [Number(from), Number(to)].sort((a, b) => a - b);
    return side && first > 0
      ? { path, range: { side: side === "L" ? "old" : "new", first, last } }
      : { path };
  } catch {
    return undefined;
  }
}
