import type { LineRange } from "./anchor.ts";
import { changedBlocks, type Pair, pairLines } from "./blocks.ts";
import type { DiffFile } from "./diffFile.ts";
import { type LineChange, lineChange } from "./lineChange.ts";
import { type DiffLine, linesOf } from "./patch.ts";
import { inRange } from "./rows.ts";

/** Returns the lines of a range, as far as they are loaded. */
export function linesIn(file: DiffFile, range: LineRange): DiffLine[] {
  return linesOf(file).filter((line) => inRange(line, range));
}

/** What to mark in each changed line, in the lines' order. */
export function lineChanges(lines: DiffLine[]): Map<DiffLine, LineChange> {
  return new Map(
    changedBlocks(lines).flatMap((block) => {
      const partners = new Map(
        pairLines(block).flatMap(([old, next]): Pair[] => [
          [old, next],
          [next, old],
        ]),
      );
      return lines
        .slice(block.start, block.end)
        .map((line) => [line, lineChange(line, partners.get(line), block)] as const);
    }),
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

/** Returns a comment's excerpt with up to `count` more lines above and below it. `file` must be whole. */
export function excerptWithContext(file: DiffFile, range: LineRange, count: number): DiffLine[] {
  const [lines, own] = [linesOf(file), new Set(excerptLines(file, range))];
  const isOwn = (line: DiffLine): boolean => own.has(line);
  const first = lines.findIndex(isOwn);
  return first < 0 ? [] : lines.slice(Math.max(0, first - count), lines.findLastIndex(isOwn) + 1 + count);
}
