// Decides what to mark inside a changed line.

import type { Block } from "./blocks.ts";
import { matchLines } from "./compare.ts";
import type { DiffLine } from "./patch.ts";
import { rewrappedWords } from "./rewrap.ts";
import { changedWords, type TextRange } from "./words.ts";

export interface LineChange {
  /** The words that changed or, if only the indentation did, the part of it that the other side lacks. */
  ranges: TextRange[];
  /** Set if the line's words are all as they were. */
  only?: "indentation" | "wrapping";
}

/** In a larger block, a line is compared only with the line beside it. */
const MAX_MATCHED_LINES = 2000;

function indentationChange(line: DiffLine, other: DiffLine): LineChange | undefined {
  const code = line.text.trimStart();
  const sameEnding = line.crlf === other.crlf && line.noNewline === other.noNewline;
  if (!code || code !== other.text.trimStart() || line.text === other.text || !sameEnding) return undefined;
  const end = line.text.length - code.length;
  let start = 0;
  while (start < end && line.text[start] === other.text[start]) start++;
  return { only: "indentation", ranges: start < end ? [{ start, end }] : [] };
}

/** Pairs the lines that differ at most in their indentation, even if they are not side by side. */
function sameCode({ removed, added }: Block): [DiffLine, DiffLine][] {
  if (removed.length + added.length > MAX_MATCHED_LINES) return [];
  const codeOf = (line: DiffLine): string => line.text.trimStart();
  const alsoIn = (lines: DiffLine[], others: DiffLine[]): DiffLine[] => {
    const known = new Set(others.map(codeOf));
    return lines.filter((line) => known.has(codeOf(line)));
  };
  const [old, next] = [alsoIn(removed, added), alsoIn(added, removed)];
  // If the shared lines are only punctuation, such as braces, they match by chance and are not paired.
  if (!old.some(({ text }) => /[\p{L}\p{N}]/u.test(text))) return [];
  return matchLines(old.map(codeOf), next.map(codeOf)).map(([a, b]) => [
    old[a] as DiffLine,
    next[b] as DiffLine,
  ]);
}

function compareBlock(block: Block): Map<DiffLine, LineChange> {
  const changes = new Map<DiffLine, LineChange>();
  if (block.removed.length === 0 || block.added.length === 0) return changes;
  for (const [line, ranges] of rewrappedWords(block) ?? [])
    changes.set(line, ranges.length > 0 ? { ranges } : { ranges, only: "wrapping" });
  for (const [old, next] of sameCode(block)) {
    const [before, after] = [indentationChange(old, next), indentationChange(next, old)];
    if (before && after) changes.set(old, before).set(next, after);
  }
  return changes;
}

/** A block is compared when the first of its lines is drawn, so a large diff opens no slower. */
const compared = new WeakMap<Block, Map<DiffLine, LineChange>>();

/** `partner` is the line beside this one on the other side, and `block` is the block that holds both. */
export function lineChange(line: DiffLine, partner?: DiffLine, block?: Block): LineChange {
  if (line.kind === "same") return { ranges: [] };
  if (block && !compared.has(block)) compared.set(block, compareBlock(block));
  const change = (block && compared.get(block)?.get(line)) ?? (partner && indentationChange(line, partner));
  if (change || !partner) return change ?? { ranges: [] };
  return {
    ranges:
      line.kind === "added"
        ? changedWords(partner.text, line.text).new
        : changedWords(line.text, partner.text).old,
  };
}
