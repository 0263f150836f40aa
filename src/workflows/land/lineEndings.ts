import { fromByteString, toByteString } from "../../domain/patch/sections.ts";

const HUNK_HEADER = /^@@ -(\d+)(?:,(\d+))? \+\d+(?:,(\d+))? @@/;

export interface PatchVariant {
  /** The file's patch, with line endings that fit the original. */
  text: Uint8Array;
  /** The file's content after this patch is applied. */
  result: Uint8Array;
}

/**
 * Yields the versions that one file's patch may have had before the server turned CRLF into LF, the likeliest
 * first. rbt keeps no record of the endings. Old lines take theirs from the original file, and new lines are
 * tried with LF and then with CRLF. The caller picks one by its blob hash. Yields nothing if the patch does
 * not apply to the original.
 */
export function* lineEndingVariants(patch: Uint8Array, original: Uint8Array): Generator<PatchVariant> {
  const [patchLines, originalLines] = [linesOf(patch), linesOf(original)];
  for (const withEnding of [(line: string) => line, (line: string) => line.replace(/\r?\n$/, "\r\n")]) {
    const variant = buildVariant(patchLines, originalLines, withEnding);
    if (variant) yield variant;
  }
}

function buildVariant(
  patch: string[],
  original: string[],
  withEnding: (line: string) => string,
): PatchVariant | undefined {
  const text: string[] = [];
  const result: string[] = [];
  let next = 0;
  let [oldLeft, newLeft] = [0, 0];

  for (const [index, line] of patch.entries()) {
    const sign = line === "\n" ? " " : line.charAt(0);
    if ((oldLeft <= 0 && newLeft <= 0) || sign === "\\") {
      text.push(line);
      const [header, start, oldCount = "1", newCount = "1"] = HUNK_HEADER.exec(line) ?? [];
      if (!header) continue;
      [oldLeft, newLeft] = [Number(oldCount), Number(newCount)];
      const first = Math.min(Number(start) - (oldLeft > 0 ? 1 : 0), original.length);
      result.push(original.slice(next, first).join(""));
      next = first;
    } else if (sign === "+") {
      const isLast = patch[index + 1]?.startsWith("\\");
      text.push(isLast ? line : withEnding(line));
      result.push(isLast ? line.slice(1, -1) : withEnding(line).slice(1));
      newLeft--;
    } else {
      const old = original[next++];
      if (
        old === undefined ||
        !" -".includes(sign) ||
        withoutLineEnding(old) !== withoutLineEnding(line.slice(1))
      )
        return undefined;
      text.push(sign + (old.endsWith("\n") ? old : `${old}\n`));
      oldLeft--;
      if (sign === " ") {
        result.push(old);
        newLeft--;
      }
    }
  }
  result.push(original.slice(next).join(""));
  return { text: fromByteString(text.join("")), result: fromByteString(result.join("")) };
}

function linesOf(bytes: Uint8Array): string[] {
  return toByteString(bytes).match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function withoutLineEnding(line: string): string {
  return line.replace(/\r{0,2}\n?$/, "");
}
