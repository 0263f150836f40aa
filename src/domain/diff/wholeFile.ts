// Extends a file's hunks to the whole file, using the text that the server has.

import type { LineRange } from "./anchor.ts";
import { compareTexts } from "./compare.ts";
import { type DiffFile, sideOf, withWholeLines } from "./diffFile.ts";
import { type DiffLine, isOn, linesOf, type Side } from "./patch.ts";

type Texts = Record<Side, string[]>;

export function textOf(file: DiffFile, side: Side): string[] {
  return sideOf(file, side).map((line) => line.text);
}

/** The file with the lines between its hunks, or undefined if the hunks do not fit the new side's text. */
export function fillGaps(file: DiffFile, texts: Pick<Texts, "new"> & Partial<Texts>): DiffFile | undefined {
  if (file.damage) return undefined;
  const lines: DiffLine[] = [];
  let [old, next] = [1, 1];
  const fillUpTo = (end: number): void => {
    for (; next < end; old++, next++)
      lines.push({ kind: "same", text: texts.new[next - 1] ?? "", old, new: next });
  };
  for (const line of linesOf(file)) {
    if (line.new > texts.new.length + 1) return undefined;
    fillUpTo(line.new);
    const text = isOn(line, "new") ? texts.new[next - 1] : (texts.old?.[old - 1] ?? line.text);
    // Only the server knows the repository's encoding, so use its text for a line whose encoding we had to
    // guess.
    const guessed = file.legacyEncoding && /[^\0-~]/.test(line.text);
    if (old !== line.old || text === undefined || (!guessed && text.trim() !== line.text.trim()))
      return undefined;
    lines.push(guessed ? { ...line, text } : line);
    if (isOn(line, "old")) old++;
    if (isOn(line, "new")) next++;
  }
  fillUpTo(texts.new.length + 1);
  return withWholeLines(file, lines);
}

/** The whole file from the server's two texts. It keeps the patch's own lines wherever they can be trusted. */
export function wholeFile(file: DiffFile, texts: Texts): DiffFile {
  const filled = fillGaps(file, texts);
  if (filled) return filled;
  return { ...withWholeLines(file, compareTexts(texts.old, texts.new)), renumbered: true };
}

/** How many lines on each side of a range are compared to find it in the server's text. */
const NEIGHBOURS = 4;

/**
 * Turns the patch's line numbers into the server's. They differ where the server applied a hunk at an
 * offset, as it does below a lone CR, which it counts as a line break.
 */
export function renumber(patched: DiffFile, whole: DiffFile, range: LineRange): LineRange {
  if (!whole.renumbered) return range;
  const { side, first, last } = range;
  const text = textOf(whole, side);
  const around = sideOf(patched, side).filter((line) => Math.abs(line[side] - first) <= NEIGHBOURS);
  let best = { shift: 0, score: 0 };
  for (let distance = 0; distance < Math.max(text.length, first) && best.score < around.length; distance++) {
    for (const shift of [distance, -distance]) {
      const score = around.filter((line) => text[line[side] + shift - 1] === line.text).length;
      if (score > best.score) best = { shift, score };
    }
  }
  return { side, first: first + best.shift, last: last + best.shift };
}
