import { decodeStrictly } from "../diff/encoding.ts";
import { fromByteString, toByteString } from "./sections.ts";

export interface LineEdit {
  /** Where `original` began in the reviewed file, from 1. */
  line: number;
  /** Lines without their endings. */
  original: string[];
  replacement: string[];
}

const BYTE_ORDER_MARK = "\xef\xbb\xbf";

function encoded(text: string): string {
  return toByteString(new TextEncoder().encode(text.replace(/^\uFEFF|\r$/g, "")));
}

function linesOf(file: Uint8Array): { mark: string; lines: string[] } {
  const text = toByteString(file);
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  return { mark, lines: text.slice(mark.length).split(/(?<=\n)/) };
}

/**
 * Returns the index of the first of an edit's original lines, which must be unchanged. They may have moved because
 * of an edit above them, as long as they occur only once.
 */
function findOriginal(lines: string[], { line, original, replacement }: LineEdit): number {
  const bare = lines.map((each) => each.replace(/\r?\n$/, ""));
  const isAt = (wanted: string[]): ((start: number) => boolean) => {
    const bytes = wanted.map(encoded);
    return (start) => bytes.length > 0 && bytes.every((each, offset) => bare[start + offset] === each);
  };

  const [isOriginalAt, isReplacementAt] = [isAt(original), isAt(replacement)];
  const matchStarts = isOriginalAt(line - 1) ? [line - 1] : [...bare.keys()].filter(isOriginalAt);
  const [start] = matchStarts;
  // A suggestion that only adds lines still matches after it is applied, so look for the replacement around
  // the match.
  const holdsOriginal = (at: number): boolean =>
    at <= (start ?? 0) && (start ?? 0) + original.length <= at + replacement.length;
  const isApplied =
    start === undefined
      ? isReplacementAt(line - 1)
      : [...bare.keys()].filter(isReplacementAt).some(holdsOriginal);
  if (isApplied) throw new Error("This suggestion is already applied.");
  if (start === undefined || matchStarts.length > 1)
    throw new Error("These lines have changed since they were reviewed.");
  return start;
}

/** Replaces some lines of a file, keeping all its other bytes and its line endings. */
export function replaceLines(file: Uint8Array, edit: LineEdit): Uint8Array {
  const { original, replacement } = edit;
  const { mark, lines } = linesOf(file);
  const start = findOriginal(lines, edit);
  const added = replacement.map(encoded);
  if (/[\x80-\xff]/.test(added.join("")) && decodeStrictly(file, "utf-8") === undefined) {
    throw new Error("The file is not UTF-8, so the suggestion's special characters would be garbled.");
  }
  const ending = (lines[start]?.endsWith("\n") ? lines[start] : lines[0])?.endsWith("\r\n") ? "\r\n" : "\n";
  const lastEnding = /\r?\n$/.exec(lines[start + original.length - 1] ?? "")?.[0] ?? "";
  const middle = added.length > 0 ? added.join(ending) + lastEnding : "";
  return fromByteString(
    mark + lines.slice(0, start).join("") + middle + lines.slice(start + original.length).join(""),
  );
}

/**
 * Makes as many of the edits as fit. Of two that overlap, the earlier in the list is made. `problems` says for each
 * edit why it was not made.
 */
export function replaceAll(
  file: Uint8Array,
  edits: LineEdit[],
): { content: Uint8Array; problems: (string | undefined)[] } {
  const { lines } = linesOf(file);
  const problems: (string | undefined)[] = edits.map(() => undefined);
  const attempt = (index: number, step: () => void): void => {
    try {
      step();
    } catch (error) {
      problems[index] = (error as Error).message;
    }
  };
  // All are found in the file as it is now, since one edit could make another's lines seem to have moved.
  const placed: (LineEdit & { index: number })[] = [];
  for (const [index, edit] of edits.entries()) {
    attempt(index, () => {
      const line = findOriginal(lines, edit) + 1;
      if (
        placed.some(
          (other) => other.line < line + edit.original.length && line < other.line + other.original.length,
        )
      )
        throw new Error("Another suggestion changes the same lines.");
      placed.push({ ...edit, line, index });
    });
  }
  let content = file;
  for (const edit of placed.sort((a, b) => b.line - a.line)) {
    attempt(edit.index, () => {
      content = replaceLines(content, edit);
    });
  }
  return { content, problems };
}
