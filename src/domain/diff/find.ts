import type { DiffFile } from "./diffFile.ts";
import { type DiffLine, isOn, type Side } from "./patch.ts";
import type { Annotation } from "./rows.ts";
import type { TextRange } from "./words.ts";

export interface SearchMatch extends TextRange {
  file: DiffFile;
  side: Side;
  line: DiffLine;
  thread?: undefined;
}

export interface ThreadMatch {
  file: DiffFile;
  /** The ID of the thread's annotation. */
  thread: string;
  /** Which of the thread's matches this is, from 0. */
  nth: number;
  line?: undefined;
}

export type Match = SearchMatch | ThreadMatch;

export interface SearchedThread extends Annotation {
  /** Its messages, as they are shown. */
  text: string;
}

/**
 * The search stops at this many matches. Nobody steps through more, and a one-letter search of a large diff
 * must not stall typing.
 */
export const MAX_MATCHES = 5000;

/** Matches the text literally. Case is ignored unless the text has a capital letter. */
export function searchPattern(text: string): RegExp | undefined {
  if (!text) return undefined;
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), text === text.toLowerCase() ? "gi" : "g");
}

export function rangesIn(text: string, pattern: RegExp): TextRange[] {
  const ranges: TextRange[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match && ranges.length < MAX_MATCHES; match = pattern.exec(text)) {
    ranges.push({ start: match.index, end: pattern.lastIndex });
  }
  return ranges;
}

function* matchesInFile(file: DiffFile, pattern: RegExp, threads: SearchedThread[]): Generator<Match> {
  const waiting = new Set(threads.filter(({ text }) => text.search(pattern) >= 0));
  function* inThreads(isDue: (thread: SearchedThread) => boolean): Generator<Match> {
    for (const thread of waiting) {
      if (!isDue(thread)) continue;
      waiting.delete(thread);
      yield* rangesIn(thread.text, pattern).map((_, nth) => ({ file, thread: thread.id, nth }));
    }
  }

  yield* inThreads(({ range }) => !range);
  for (const hunk of file.hunks) {
    for (const line of hunk.lines) {
      for (const range of rangesIn(line.text, pattern))
        yield { file, line, side: line.kind === "removed" ? "old" : "new", ...range };
      if (waiting.size > 0)
        yield* inThreads(({ range }) => !!range && isOn(line, range.side) && line[range.side] >= range.last);
    }
  }
  yield* inThreads(() => true);
}

/** Every match in reading order, in threads, folded files and context too. An unchanged line counts once. */
export function findInFiles(
  files: DiffFile[],
  pattern: RegExp,
  threads?: ReadonlyMap<string, SearchedThread[]>,
): Match[] {
  const found: Match[] = [];
  for (const file of files) {
    for (const match of matchesInFile(file, pattern, threads?.get(file.key) ?? [])) {
      if (found.push(match) === MAX_MATCHES) return found;
    }
  }
  return found;
}

/** Whether two searches found the same place, though the diff may have been loaded again in between. */
export function isSameMatch(a: Match, b: Match): boolean {
  if (a.file.key !== b.file.key) return false;
  if (a.line && b.line) return a.side === b.side && a.line[a.side] === b.line[b.side] && a.start === b.start;
  return !a.line && !b.line && a.thread === b.thread && a.nth === b.nth;
}
