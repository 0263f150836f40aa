// Computes a line diff of two texts: it matches the unique lines first, then runs Myers' algorithm between
// them.

import { diffArrays } from "diff";
import { bisect } from "./bisect.ts";
import type { DiffLine } from "./patch.ts";

export type TextLine = Pick<DiffLine, "text" | "noNewline">;
type Match = [old: number, next: number];

/**
 * Myers' algorithm is quadratic in the number of edits, so a section with more than this counts as rewritten.
 */
const MAX_EDITS = 400;

/**
 * Finds the lines that occur exactly once on each side, and keeps the most that are in the same order on
 * both.
 */
function uniqueMatches(a: string[], b: string[]): Match[] {
  const uniqueIndexes = (lines: string[]): Map<string, number> => {
    const found = new Map<string, number>();
    for (const [at, line] of lines.entries()) found.set(line, found.has(line) ? -1 : at);
    return found;
  };
  const inB = uniqueIndexes(b);
  // The longest increasing subsequence, by patience sorting.
  type Card = { match: Match; before: Card | undefined };
  const piles: Card[] = [];
  for (const [line, old] of uniqueIndexes(a)) {
    const next = inB.get(line) ?? -1;
    if (old < 0 || next < 0) continue;
    const pile = bisect(piles.length, (at) => (piles[at] as Card).match[1] < next);
    piles[pile] = { match: [old, next], before: piles[pile - 1] };
  }
  const matches: Match[] = [];
  for (let card = piles.at(-1); card; card = card.before) matches.push(card.match);
  return matches.reverse();
}

/** The indexes of the lines that two texts have in common, in order. */
export function matchLines(a: string[], b: string[]): Match[] {
  const matches: Match[] = [];
  let [old, next] = [0, 0];
  for (const [oldEnd, nextEnd] of [...uniqueMatches(a, b), [a.length, b.length] as Match]) {
    while (old < oldEnd && next < nextEnd && a[old] === b[next]) matches.push([old++, next++]);
    let tail = 0;
    while (old < oldEnd - tail && next < nextEnd - tail && a[oldEnd - tail - 1] === b[nextEnd - tail - 1])
      tail++;
    if (old < oldEnd - tail && next < nextEnd - tail) {
      const [left, right] = [a.slice(old, oldEnd - tail), b.slice(next, nextEnd - tail)];
      for (const { added, removed, count } of diffArrays(left, right, { maxEditLength: MAX_EDITS }) ?? []) {
        if (added) next += count;
        else if (removed) old += count;
        else for (let step = 0; step < count; step++) matches.push([old++, next++]);
      }
    }
    for (; tail > 0; tail--) matches.push([oldEnd - tail, nextEnd - tail]);
    if (oldEnd < a.length) matches.push([oldEnd, nextEnd]);
    [old, next] = [oldEnd + 1, nextEnd + 1];
  }
  return matches;
}

export function compareTexts(a: string[], b: string[], start = 1): DiffLine[] {
  const lines = (texts: string[]): TextLine[] => texts.map((text) => ({ text }));
  return compareLines(lines(a), lines(b), start, start);
}

/** Every line of both texts, as a diff whose sides are numbered from the given lines. */
export function compareLines(a: TextLine[], b: TextLine[], oldStart = 1, newStart = 1): DiffLine[] {
  const key = (line: TextLine): string => (line.noNewline ? line.text : `${line.text}\n`);
  const lines: DiffLine[] = [];
  let [old, next] = [0, 0];
  const push = (kind: DiffLine["kind"], { text, noNewline }: TextLine): void => {
    lines.push({ kind, text, old: oldStart + old, new: newStart + next, ...(noNewline && { noNewline }) });
    if (kind !== "added") old++;
    if (kind !== "removed") next++;
  };
  for (const [oldAt, nextAt] of [...matchLines(a.map(key), b.map(key)), [a.length, b.length] as Match]) {
    while (old < oldAt) push("removed", a[old] as TextLine);
    while (next < nextAt) push("added", b[next] as TextLine);
    if (old < a.length) push("same", b[next] as TextLine);
  }
  return lines;
}
