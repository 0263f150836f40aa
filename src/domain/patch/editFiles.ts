// Takes a patch apart into files, changes them, and writes them as a patch again. The text of their lines has
// one character for each byte, so that no byte is altered.

import { parsePatch } from "../diff/parsePatch.ts";
import { type DiffLine, type FilePatch, type FileStatus, type Hunk, isOn } from "../diff/patch.ts";
import { fromByteString, quotePath, toByteString } from "./sections.ts";

export interface ExactFile extends FilePatch {
  /** The file's whole part of the patch, as it came. */
  section: string;
}

const OPPOSITE_KIND = { same: "same", added: "removed", removed: "added" } as const;
const OPPOSITE_STATUS: Partial<Record<FileStatus, FileStatus>> = { added: "deleted", deleted: "added" };
const SIGNS = { same: " ", added: "+", removed: "-" };

export function parseExactly(patch: Uint8Array): ExactFile[] {
  const { bytes, files } = parsePatch(patch, { tolerant: true });
  const text = toByteString(bytes);
  // Encoding the byte string makes the parser give the bytes back. Names come from the ordinary parse.
  const exact = parsePatch(new TextEncoder().encode(text), { tolerant: true }).files;
  return files.map((file, index) => ({
    ...file,
    hunks: exact[index]?.hunks ?? [],
    section: text.slice(file.start, file.end),
  }));
}

/** The change that undoes a file's change. */
export function reverseFile(file: ExactFile): ExactFile {
  if (file.status === "copied")
    throw new Error(`${file.path} is a copy, which a patch cannot undo: it does not hold the whole file.`);
  const reverseLine = (line: DiffLine): DiffLine => ({
    ...line,
    kind: OPPOSITE_KIND[line.kind],
    old: line.new,
    new: line.old,
  });
  return {
    ...file,
    status: OPPOSITE_STATUS[file.status] ?? file.status,
    path: file.oldPath,
    oldPath: file.path,
    oldMode: file.newMode,
    newMode: file.oldMode,
    oldRevision: file.newRevision,
    newRevision: file.oldRevision,
    hunks: file.hunks.map((hunk) => ({
      ...hunk,
      oldStart: hunk.newStart,
      newStart: hunk.oldStart,
      lines: hunk.lines.map(reverseLine),
    })),
  };
}

/** A path without its first `count` parts. As with `patch -p`, a leading slash counts as one. */
export function stripPath(path: string, count: number): string {
  const parts = path.split(/\/+/);
  if (parts.length <= count) throw new Error(`${path} has too few folders for --px to take off.`);
  return parts.slice(count).join("/");
}

/** Writes files as `git diff --full-index` does. */
export function writeGitPatch(files: FilePatch[]): Uint8Array {
  return fromByteString(
    files
      .flatMap((file) => [...headerOf(file), ...file.hunks.flatMap(linesOf)])
      .map((line) => `${line}\n`)
      .join(""),
  );
}

function headerOf(file: FilePatch): string[] {
  const { status, oldMode, newMode, oldRevision, newRevision } = file;
  const [a, b] = [quotePath(`a/${file.oldPath}`), quotePath(`b/${file.path}`)];
  const [from, to] = [status === "added" ? "/dev/null" : a, status === "deleted" ? "/dev/null" : b];
  const lines = [`diff --git ${a} ${b}`];
  if (status === "added") lines.push(`new file mode ${newMode ?? "100644"}`);
  else if (status === "deleted") lines.push(`deleted file mode ${oldMode ?? "100644"}`);
  else if (oldMode !== newMode) lines.push(`old mode ${oldMode}`, `new mode ${newMode}`);
  if (status === "renamed" || status === "copied") {
    const verb = status === "renamed" ? "rename" : "copy";
    lines.push(`${verb} from ${quotePath(file.oldPath)}`, `${verb} to ${quotePath(file.path)}`);
  }
  if (oldRevision && newRevision)
    lines.push(`index ${oldRevision}..${newRevision}${oldMode && oldMode === newMode ? ` ${oldMode}` : ""}`);
  if (file.binary) lines.push(`Binary files ${from} and ${to} differ`);
  // The tab marks the end of a name that has spaces.
  const ended = (name: string): string => (name.includes(" ") ? `${name}\t` : name);
  if (file.hunks.length > 0) lines.push(`--- ${ended(from)}`, `+++ ${ended(to)}`);
  return lines;
}

function linesOf({ oldStart, newStart, lines }: Hunk): string[] {
  const range = (start: number, side: "old" | "new"): string => {
    const count = lines.filter((line) => isOn(line, side)).length;
    return `${count === 0 ? start - 1 : start},${count}`;
  };
  return [
    `@@ -${range(oldStart, "old")} +${range(newStart, "new")} @@`,
    ...lines.flatMap(({ kind, text, noNewline }) => [
      SIGNS[kind] + text,
      ...(noNewline ? ["\\ No newline at end of file"] : []),
    ]),
  ];
}
