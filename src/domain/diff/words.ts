import { diffArrays } from "diff";
import { splitWords } from "../text/characters.ts";

/** Offsets in UTF-16 units, as `String.slice` takes them. */
export interface TextRange {
  start: number;
  end: number;
}

/** Words are not marked in a line longer than this. Review Board's own pages have the same limit. */
const MAX_LENGTH = 1000;
const MAX_EDITS = 40;
/** If the lines have less than this in common, nearly every word would be marked, which helps nobody. */
const MIN_SHARED = 0.4;

/** Adds a range after the others. Two changed words with only a space between them read as one change. */
export function addRange(ranges: TextRange[], text: string, range: TextRange): void {
  const last = ranges.at(-1);
  if (last && text.slice(last.end, range.start).trim() === "") last.end = range.end;
  else ranges.push(range);
}

/** The words that differ between a line and its edited form; none if the lines are too unlike. */
export function changedWords(old: string, next: string): { old: TextRange[]; new: TextRange[] } {
  const none = { old: [], new: [] };
  if (old.length > MAX_LENGTH || next.length > MAX_LENGTH) return none;
  const parts = diffArrays(splitWords(old), splitWords(next), { maxEditLength: MAX_EDITS });
  if (!parts) return none;

  const ranges: { old: TextRange[]; new: TextRange[] } = { old: [], new: [] };
  const at = { old: 0, new: 0 };
  let shared = 0;
  for (const { value, added, removed } of parts) {
    const text = value.join("");
    if (added || removed) {
      const side = added ? "new" : "old";
      const [start, end] = [at[side], at[side] + text.length];
      addRange(ranges[side], added ? next : old, { start, end });
      at[side] = end;
    } else {
      shared += text.trim().length;
      at.old += text.length;
      at.new += text.length;
    }
  }
  return shared >= MIN_SHARED * Math.min(old.trim().length, next.trim().length) ? ranges : none;
}
