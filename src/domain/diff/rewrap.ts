// Compares the two sides of a block as running text, so that words which only moved to another line do not
// count as changed.

import { diffArrays } from "diff";
import { splitWords } from "../text/characters.ts";
import type { Block } from "./blocks.ts";
import type { DiffLine } from "./patch.ts";
import { addRange, type TextRange } from "./words.ts";

interface Word extends TextRange {
  line: DiffLine;
  /** The word and its line's comment marker, so that text which was commented out counts as changed. */
  key: string;
}

/**
 * Enough for several long paragraphs. The limits keep the comparison quick enough to run while a row is
 * drawn.
 */
const MAX_LINES = 120;
const MAX_LENGTH = 10_000;
const MAX_EDITS = 120;
/** The share of the shorter side's words that the other side must have too. */
const MIN_SHARED = 0.6;
/** What starts every line of a comment or a quotation. A star in the first column is a list's bullet. */
const MARKER = /^(?:\s*(?:\/\/[/!]?|#+|--|;+|%+|>+)|\s+\*)(?=\s|$)/;

function wordsOf(line: DiffLine): Word[] {
  const marker = MARKER.exec(line.text)?.[0] ?? "";
  const kind = /^\s*\/\*/.test(line.text) ? "*" : marker.trim();
  let end = marker.length;
  return splitWords(line.text.slice(end)).flatMap((text) => {
    end += text.length;
    return text.trim() ? [{ line, key: `${kind} ${text}`, start: end - text.length, end }] : [];
  });
}

/**
 * Whether a run of words that both sides share has its line breaks in different places. A very short run does
 * not count, because it may match by chance.
 */
function breaksDiffer(old: Word[], next: Word[]): boolean {
  const breaksBefore = (words: Word[], at: number): boolean => words[at]?.line !== words[at - 1]?.line;
  return (
    old.length >= 3 &&
    old.some((_, at) => breaksBefore(old, at) !== breaksBefore(next, at)) &&
    old.filter(({ key }) => /[\p{L}\p{N}]/u.test(key)).length >= 2
  );
}

/** The changed words of each line that has words, or undefined if the block was not re-wrapped. */
export function rewrappedWords({ removed, added }: Block): Map<DiffLine, TextRange[]> | undefined {
  const count = removed.length + added.length;
  if (count < 3 || count > MAX_LINES) return undefined;
  if ([...removed, ...added].reduce((sum, { text }) => sum + text.length, 0) > MAX_LENGTH) return undefined;
  const [old, next] = [removed.flatMap(wordsOf), added.flatMap(wordsOf)];
  const keys = (words: Word[]): string[] => words.map(({ key }) => key);
  const fewestShared = MIN_SHARED * Math.min(old.length, next.length);
  const maxEditLength = Math.min(MAX_EDITS, Math.floor(old.length + next.length - 2 * fewestShared));
  const parts = diffArrays(keys(old), keys(next), { maxEditLength }) ?? [];

  const ranges = new Map<DiffLine, TextRange[]>([...old, ...next].map(({ line }) => [line, []]));
  let rewrapped = false;
  for (const part of parts) {
    const before = part.added ? [] : old.splice(0, part.count);
    const after = part.removed ? [] : next.splice(0, part.count);
    if (!part.added && !part.removed) rewrapped ||= breaksDiffer(before, after);
    else
      for (const { line, start, end } of [...before, ...after])
        addRange(ranges.get(line) ?? [], line.text, { start, end });
  }
  return rewrapped ? ranges : undefined;
}
