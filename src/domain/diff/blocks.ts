// Finds the blocks of changed lines in a diff, and pairs each removed line with the line that replaced it.

import { matchLines } from "./compare.ts";
import type { DiffLine } from "./patch.ts";

/** A run of changed lines: `lines.slice(start, end)`. */
export interface Block {
  start: number;
  end: number;
  removed: DiffLine[];
  added: DiffLine[];
}

export type Pair = [removed: DiffLine | undefined, added: DiffLine | undefined];

export function changedBlocks(lines: DiffLine[]): Block[] {
  const blocks: Block[] = [];
  let block: Block | undefined;
  lines.forEach((line, at) => {
    if (line.kind === "same") return;
    if (block?.end !== at) {
      block = { start: at, end: at, removed: [], added: [] };
      blocks.push(block);
    }
    block[line.kind].push(line);
    block.end++;
  });
  return blocks;
}

/** Returns the share of two lines, from 0 to 1, that is a common prefix or suffix. Indentation is ignored. */
export function similarity(first: string, second: string): number {
  const [a, b] = [first.trim(), second.trim()];
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return shorter === 0 ? 0 : (2 * (head + tail)) / (a.length + b.length);
}

/** Two lines at least this similar count as one line that was edited. */
export const MIN_EDIT_SIMILARITY = 0.5;
/** How many lines ahead to look for the edited version of a line. The limit keeps pairing linear in time. */
const LOOK_AHEAD = 8;

/** Puts each removed line beside the added line that it became, and the rest side by side in order. */
export function pairLines({ removed, added }: Block): Pair[] {
  const pairs: Pair[] = [];
  let [old, next] = [0, 0];
  const score = (a: number, b: number): number => similarity(removed[a]?.text ?? "", added[b]?.text ?? "");
  while (old < removed.length || next < added.length) {
    // Only the side with more lines left may skip ahead, so a block never has more rows than its longer side.
    const extraAddedLines = added.length - next - (removed.length - old);
    let skip = 0;
    if (extraAddedLines !== 0 && old < removed.length && next < added.length) {
      let best = Math.max(MIN_EDIT_SIMILARITY, score(old, next));
      for (let ahead = 1; ahead <= Math.min(Math.abs(extraAddedLines), LOOK_AHEAD); ahead++) {
        const found = extraAddedLines > 0 ? score(old, next + ahead) : score(old + ahead, next);
        if (found > best) [best, skip] = [found, ahead];
      }
    }
    for (; skip > 0; skip--)
      pairs.push(extraAddedLines > 0 ? [undefined, added[next++]] : [removed[old++], undefined]);
    pairs.push([removed[old], added[next]]);
    old = Math.min(old + 1, removed.length);
    next = Math.min(next + 1, added.length);
  }
  return pairs;
}

/** The same lines, with those that differ only in whitespace counted as unchanged. */
export function ignoringWhitespace(lines: DiffLine[]): DiffLine[] {
  const withoutWhitespace = (line: DiffLine): string => line.text.replace(/\s+/g, "");
  const result: DiffLine[] = [];
  let copied = 0;
  for (const { start, end, removed, added } of changedBlocks(lines)) {
    while (copied < start) result.push(lines[copied++] as DiffLine);
    copied = end;
    const { old: oldStart, new: newStart } = lines[start] as DiffLine;
    let [old, next] = [0, 0];
    const push = (line: DiffLine | undefined, change?: Partial<DiffLine>): void => {
      if (line) result.push({ ...line, old: oldStart + old, new: newStart + next, ...change });
    };
    const matches = matchLines(removed.map(withoutWhitespace), added.map(withoutWhitespace));
    for (const [oldAt, nextAt] of [...matches, [removed.length, added.length] as const]) {
      for (; old < oldAt; old++) push(removed[old]);
      for (; next < nextAt; next++) push(added[next]);
      push(added[next], { kind: "same", oldText: removed[old]?.text });
      [old, next] = [old + 1, next + 1];
    }
  }
  return result.concat(lines.slice(copied));
}
