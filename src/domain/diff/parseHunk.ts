import { decodeStrictly } from "./encoding.ts";
import { type DiffLine, type FilePatch, type Hunk, isOn, PatchError } from "./patch.ts";
import type { PatchLines } from "./patchLines.ts";

const HEADER = /^@@ -(\d{1,9})(?:,(\d{1,9}))? \+(\d{1,9})(?:,(\d{1,9}))? @@ ?(.*)$/s;
const KINDS: Record<string, DiffLine["kind"]> = { " ": "same", "+": "added", "-": "removed" };
/**
 * The start of the next hunk or file. A hunk with wrong line counts stops here, so that the rest can still be
 * read.
 */
const NEXT_PART = /^(?:@@ -\d|diff |Index: |={3,4} )/;

/** A mail's signature, or the heading of the next commit in a series. */
export const NEXT_COMMIT = /^(?:-- ?$|(?:From|commit) [0-9a-f]{7}|# HG |#\.*(?:change|file):)/;

function readHeader(lines: PatchLines, file: FilePatch): { hunk: Hunk; oldEnd: number; newEnd: number } {
  const match = HEADER.exec(lines.text());
  if (!match) {
    const merge = lines.peek()?.startsWith("@@@");
    throw new PatchError(
      merge ? "a merge's combined diff cannot be read." : "this hunk header is malformed.",
      lines.at + 1,
    );
  }
  const [oldCount, newCount] = [Number(match[2] ?? 1), Number(match[4] ?? 1)];
  const oldStart = Number(match[1]) + (oldCount === 0 ? 1 : 0);
  const newStart = Number(match[3]) + (newCount === 0 ? 1 : 0);
  const previous = file.hunks.at(-1)?.lines.at(-1);
  const overlaps =
    previous &&
    (oldStart < previous.old + Number(isOn(previous, "old")) ||
      newStart < previous.new + Number(isOn(previous, "new")));
  if (overlaps || oldStart === 0 || newStart === 0 || oldCount + newCount === 0) {
    throw new PatchError(`this hunk of ${file.path} has impossible line numbers.`, lines.at + 1);
  }
  const hunk = { oldStart, newStart, section: (match[5] ?? "").trim(), lines: [] };
  return { hunk, oldEnd: oldStart + oldCount, newEnd: newStart + newCount };
}

function readText(lines: PatchLines, file: FilePatch): string {
  const nonAsciiBytes = lines.wideBytes();
  if (!nonAsciiBytes) return lines.peek() ?? "";
  const text = decodeStrictly(nonAsciiBytes, "utf-8");
  if (text === undefined) file.legacyEncoding = true;
  return text ?? lines.text();
}

/**
 * Parses the hunk at the current line and adds it to the file. The line counts in its header decide where it
 * ends.
 * The server stores a lone CR as a line break, which leaves the rest of that line without a "+", "-" or " "
 * in front. With `tolerant`, the two pieces are joined again.
 */
export function parseHunk(lines: PatchLines, file: FilePatch, tolerant: boolean): void {
  const headerLine = lines.at + 1;
  const { hunk, oldEnd, newEnd } = readHeader(lines, file);
  const miscounted = (): PatchError =>
    new PatchError(`this hunk of ${file.path} does not have the lines that its header counts.`, headerLine);
  file.hunks.push(hunk);
  lines.advance();

  let [old, next] = [hunk.oldStart, hunk.newStart];
  for (; ; lines.advance()) {
    const raw = lines.peek();
    const last = hunk.lines.at(-1);
    if (last && raw?.startsWith("\\ ")) {
      last.noNewline = true;
      continue;
    }
    const complete = old === oldEnd && next === newEnd;
    // Mailers and editors strip the space from an empty line of context.
    const kind = raw === "" || raw === "\r" ? "same" : KINDS[raw?.[0] ?? ""];
    // Other systems may put prose after a hunk. Git does not, so in a Git patch such text is still part of
    // the hunk.
    const isInsideHunk = !complete || (file.newRevision !== undefined && !NEXT_COMMIT.test(raw ?? ""));
    if (tolerant && isInsideHunk && last && raw && !kind && !NEXT_PART.test(raw)) {
      last.text += `\r${readText(lines, file)}`;
      file.damage ??= "A line holds a lone carriage return, which the server stores as a line break.";
      continue;
    }
    if (complete) break;
    if (!kind) throw miscounted();
    const text = readText(lines, file);
    const line: DiffLine = { kind, text: text === "\r" ? text : text.slice(1), old, new: next };
    if (kind !== "added") old++;
    if (kind !== "removed") next++;
    if (old > oldEnd || next > newEnd) throw miscounted();
    hunk.lines.push(line);
  }
}
