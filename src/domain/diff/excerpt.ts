import type { LineRange } from "./anchor.ts";
import { changedBlocks, type Pair, pairLines } from "./blocks.ts";
import type { DiffFile } from "./diffFile.ts";
import { type DiffLine, linesOf } from "./patch.ts";
import { inRange } from "./rows.ts";

/** Returns the lines of a range, as far as they are loaded. */
export function linesIn(file: DiffFile, range: LineRange): DiffLine[] {
  return linesOf(file).filter((line) => inRange(line, range));
}

/** Each changed line's counterpart on the other side. */
export function partnersOf(lines: DiffLine[]): Map<DiffLine | undefined, DiffLine | undefined> {
  const pairs = changedBlocks(lines).flatMap(pairLines);
  return new Map(
    pairs.flatMap(([old, next]): Pair[] => [
      [old, next],
      [next, old],
    ]),
  );
}

/** Returns the lines to quote for a comment: its own, the ones that they replaced, and any in between. */
export function excerptLines(file: DiffFile, range: LineRange): DiffLine[] {
  const { side, first, last } = range;
  return file.hunks.flatMap((hunk) => {
    const blocks = changedBlocks(hunk.lines).filter((block) =>
      block[side === "old" ? "removed" : "added"].some((line) => inRange(line, range)),
    );
    const partners = new Set(
      blocks
        .flatMap(pairLines)
        .flatMap((pair) => (pair.some((line) => line && inRange(line, range)) ? pair : [])),
    );
    return hunk.lines.filter(
      (line) => inRange(line, range) || partners.has(line) || (line[side] > first && line[side] <= last),
    );
  });
}
