// Applies one file's hunks to its text, for the systems in which we write the files ourselves. All text has one
// character for each byte.

import { type DiffLine, type Hunk, isOn } from "../diff/patch.ts";

/** Subversion and CVS fill in keywords such as $Id$ in a checked-out file, and differently in a diff. */
const EXPANDED_KEYWORD =
  /\$(Id|Header|Author|Date|Rev|Revision|Source|RCSfile|URL|HeadURL|LastChanged(?:By|Date|Revision)):[^$\n]*\$/g;

export interface AppliedHunks {
  /** After a conflict, it has conflict markers. */
  text: string;
  hasConflict: boolean;
}

/** A line as it is compared. The server drops carriage returns, so they do not count. */
function comparable(line: string): string {
  return line.replace(/\r+(?=\n?$)/, "").replace(EXPANDED_KEYWORD, "$$$1$$");
}

function textOf({ text, noNewline }: DiffLine): string {
  return noNewline ? text : `${text}\n`;
}

/** Like `git apply`, it finds a hunk whose lines have moved, but every line of its context must match. */
export function applyHunks(original: string, hunks: Hunk[]): AppliedHunks {
  const lines = original.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const keys = lines.map(comparable);
  const hasLostEndings = !hunks.some((hunk) => hunk.lines.some(({ text }) => text.endsWith("\r")));
  const isCrlf = original.includes("\r\n") && !/(?<!\r)\n/.test(original);
  const withEnding = (text: string): string => (isCrlf ? text.replace(/\r?\n$/, "\r\n") : text);
  const addedText = (line: DiffLine): string => (hasLostEndings ? withEnding(textOf(line)) : textOf(line));

  let [text, next, shift, hasConflict] = ["", 0, 0, false];
  for (const hunk of hunks) {
    const wanted = hunk.lines.filter((line) => isOn(line, "old")).map((line) => comparable(textOf(line)));
    const starts = nearestFirst(
      hunk.oldStart - 1 + shift,
      next,
      Math.max(next, lines.length - wanted.length),
    );
    const exact = starts.find(
      (start) =>
        isAnchored(hunk, start, lines.length - wanted.length) &&
        wanted.every((key, at) => keys[start + at] === key),
    );
    const start = exact ?? mostAlike(keys, wanted, starts);
    text += lines.slice(next, start).join("");
    shift = start - (hunk.oldStart - 1);
    next = start;
    if (exact !== undefined) {
      for (const line of hunk.lines) {
        if (line.kind !== "removed") text += line.kind === "added" ? addedText(line) : lines[next];
        if (line.kind !== "added") next++;
      }
      continue;
    }
    hasConflict = true;
    next = Math.min(start + wanted.length, lines.length);
    const theirs = hunk.lines.filter((line) => isOn(line, "new")).map(addedText);
    text = withMarkers(text, lines.slice(start, next), theirs, withEnding("\n"));
  }
  return { text: text + lines.slice(next).join(""), hasConflict };
}

/** The indexes from `first` to `last`, by their distance from `expected`. */
function nearestFirst(expected: number, first: number, last: number): number[] {
  const indexes = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  return indexes.sort((a, b) => Math.abs(a - expected) - Math.abs(b - expected));
}

/**
 * A hunk that lacks context on one side was made at that end of the file, and must stay there. Otherwise lines
 * that were added at the end could be added a second time.
 */
function isAnchored({ lines, oldStart }: Hunk, start: number, lastStart: number): boolean {
  const [atStart, atEnd] = [lines[0], lines.at(-1)].map((line) => line?.kind !== "same");
  if (!lines.some(({ kind }) => kind === "same")) return start === oldStart - 1;
  return (!atStart || oldStart > 1 || start === 0) && (!atEnd || start === lastStart);
}

function mostAlike(keys: string[], wanted: string[], starts: number[]): number {
  const scores = new Map<number, number>();
  const offsets = new Map(wanted.map((key, offset) => [key, offset]));
  for (const [at, key] of keys.entries()) {
    const offset = offsets.get(key);
    if (offset !== undefined) scores.set(at - offset, (scores.get(at - offset) ?? 0) + 1);
  }
  return starts.reduce((best, start) => ((scores.get(start) ?? 0) > (scores.get(best) ?? 0) ? start : best));
}

/** Adds both versions to `before`. The lines that they begin and end with alike stay outside the markers. */
function withMarkers(before: string, ours: string[], theirs: string[], ending: string): string {
  const isSame = (a?: string, b?: string): boolean =>
    a !== undefined && b !== undefined && comparable(a) === comparable(b);
  let [head, tail] = [0, 0];
  while (isSame(ours[head], theirs[head])) head++;
  while (
    head + tail < Math.min(ours.length, theirs.length) &&
    isSame(ours.at(-1 - tail), theirs.at(-1 - tail))
  )
    tail++;
  const ended = (text: string): string => (text === "" || text.endsWith("\n") ? text : text + ending);
  const middle = (lines: string[]): string => ended(lines.slice(head, lines.length - tail).join(""));
  return [
    ended(before + ours.slice(0, head).join("")),
    `<<<<<<< ours${ending}${middle(ours)}=======${ending}${middle(theirs)}>>>>>>> theirs${ending}`,
    ...ours.slice(ours.length - tail),
  ].join("");
}
