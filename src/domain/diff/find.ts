import type { DiffFile } from "./diffFile.ts";
import type { DiffLine, Side } from "./patch.ts";
import type { TextRange } from "./words.ts";

export interface SearchMatch extends TextRange {
  file: DiffFile;
  side: Side;
  line: DiffLine;
}

/** Nobody steps through more, and a one-letter search of a large diff must not stall typing. */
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

/** Every match in reading order, in folded files and context too. An unchanged line counts once. */
export function findInFiles(files: DiffFile[], pattern: RegExp): SearchMatch[] {
  const found: SearchMatch[] = [];
  for (const file of files) {
    for (const hunk of file.hunks) {
      for (const line of hunk.lines) {
        for (const range of rangesIn(line.text, pattern)) {
          found.push({ file, line, side: line.kind === "removed" ? "old" : "new", ...range });
          if (found.length === MAX_MATCHES) return found;
        }
      }
    }
  }
  return found;
}
