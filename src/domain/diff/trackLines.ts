// Follows the lines of a comment from one version of a file to another.

import { changedBlocks, MIN_EDIT_SIMILARITY, pairLines, similarity } from "./blocks.ts";
import { type DiffLine, isOn } from "./patch.ts";

export interface TrackedLines {
  first: number;
  last: number;
  /** True if some of the lines were edited or removed. */
  changed: boolean;
}

const hasWords = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);
/** A shorter line, such as "return;", may turn up elsewhere by chance. */
const MIN_MOVED_LENGTH = 12;

function findEditedLines(lines: DiffLine[], wanted: Set<DiffLine>): number[] {
  return changedBlocks(lines)
    .filter((block) => block.removed.some((line) => wanted.has(line)))
    .flatMap(pairLines)
    .flatMap(([old, next]) =>
      old && next && wanted.has(old) && similarity(old.text, next.text) >= MIN_EDIT_SIMILARITY
        ? [next.new]
        : [],
    );
}

/** Returns the line at which the `wanted` lines were added again, if that happened in exactly one place. */
function findMovedLines(lines: DiffLine[], wanted: string[]): number | undefined {
  const to = lines.filter((line) => isOn(line, "new"));
  if (wanted.join("").trim().length < MIN_MOVED_LENGTH) return undefined;
  const starts = lines.filter(
    (line) =>
      line.kind === "added" && wanted.every((text, at) => to[line.new - 1 + at]?.text.trim() === text.trim()),
  );
  return starts.length === 1 ? starts[0]?.new : undefined;
}

/**
 * Finds where old lines are on the new side of a whole file's diff, whether they were kept, moved or lightly
 * edited. Returns undefined if they are gone.
 */
export function trackLines(lines: DiffLine[], first: number, last: number): TrackedLines | undefined {
  const trackedLines = lines.filter((line) => line.kind !== "added" && line.old >= first && line.old <= last);
  const kept = trackedLines.filter((line) => line.kind === "same");
  // If only a brace or a blank line survived, the code that the comment was about is gone.
  const isMeaningful = kept.length === trackedLines.length || kept.some((line) => hasWords(line.text));
  if (!isMeaningful) {
    const start = findMovedLines(
      lines,
      trackedLines.map((line) => line.text),
    );
    if (start) return { first: start, last: start + trackedLines.length - 1, changed: false };
  }
  const found = [
    ...(isMeaningful ? kept.map((line) => line.new) : []),
    ...findEditedLines(lines, new Set(trackedLines)),
  ];
  found.sort((a, b) => a - b);
  const [top, bottom] = [found[0], found.at(-1)];
  return top && bottom ? { first: top, last: bottom, changed: kept.length < trackedLines.length } : undefined;
}
