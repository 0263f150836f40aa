// Compares two versions of a rendered Markdown file: first block by block, then word by word.

import { changedBlocks, pairLines } from "../diff/blocks.ts";
import { compareTexts } from "../diff/compare.ts";
import type { Side } from "../diff/patch.ts";
import { changedWords, type TextRange } from "../diff/words.ts";

/** Indexes into the two lists. A pair that is `changed` and has both sides is an edit. */
export interface Pair {
  old?: number;
  new?: number;
  changed: boolean;
}

export function pairUp(old: string[], next: string[]): Pair[] {
  const lines = compareTexts(old, next, 0);
  const blocks = new Map(changedBlocks(lines).map((block) => [block.start, block]));
  return lines.flatMap((line, at): Pair[] => {
    if (line.kind === "same") return [{ old: line.old, new: line.new, changed: false }];
    const block = blocks.get(at);
    return block ? pairLines(block).map(([a, b]) => ({ old: a?.old, new: b?.new, changed: true })) : [];
  });
}

/**
 * The parts that differ between two versions of a block's text. They are compared line by line, where a table
 * cell or a list item counts as a line.
 */
export function changedRanges(old: string, next: string): Record<Side, TextRange[]> {
  const lines = { old: old.split("\n"), new: next.split("\n") };
  const ranges: Record<Side, TextRange[]> = { old: [], new: [] };
  const offset = { old: 0, new: 0 };
  for (const pair of pairUp(lines.old, lines.new)) {
    const texts = { old: lines.old[pair.old ?? -1], new: lines.new[pair.new ?? -1] };
    const words = pair.changed && texts.old && texts.new ? changedWords(texts.old, texts.new) : undefined;
    const hasWords = words && words.old.length + words.new.length > 0;
    for (const side of ["old", "new"] as const) {
      const text = texts[side];
      if (text === undefined) continue;
      const whole = pair.changed && text ? [{ start: 0, end: text.length }] : [];
      for (const { start, end } of hasWords ? words[side] : whole) {
        ranges[side].push({ start: offset[side] + start, end: offset[side] + end });
      }
      offset[side] += text.length + 1;
    }
  }
  return ranges;
}
