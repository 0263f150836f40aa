// Follows a comment's lines from the diff that it was made on to the user's own files.

import type { Diff, DiffComment } from "../../api/index.ts";
import { commentedFileOf } from "../../domain/diff/commentedFile.ts";
import { compareTexts } from "../../domain/diff/compare.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { trackLines } from "../../domain/diff/trackLines.ts";
import { textOf } from "../../domain/diff/wholeFile.ts";
import { commentLinesResource } from "./commentLines.ts";
import { loadFiles } from "./patches.ts";
import { loadWholeLines } from "./placement.ts";
import { type DiffReader, loadSource } from "./reader.ts";

/** The user's files, by the paths that a diff has. */
export interface LocalFiles {
  /** The file's path from the work tree's root. */
  locate(path: string, diff: Diff): string;
  /** The lines of the file at a located path, without their endings. Undefined if there is no such text file. */
  read(path: string): Promise<string[] | undefined>;
}

export interface LocalLines {
  path: string;
  /** From 1, and inclusive. */
  first: number;
  last: number;
  /**
   * "unchanged" and "edited": the lines were found. "removed": they were not, and these are where they had been.
   * "no-file": the work tree lacks the file, and "reviewed": there is no work tree; the lines are the diff's own.
   * "unknown": the server could not say which lines the comment is on.
   */
  state: "unchanged" | "edited" | "removed" | "no-file" | "reviewed" | "unknown";
  /** The lines as the reviewer saw them. */
  reviewed: string[];
  /** The lines that are there now, if they were found. */
  current?: string[];
  isOnOldSide?: boolean;
}

export async function findLocalLines(
  reader: DiffReader,
  request: { id: number; diffs: Diff[] },
  comment: DiffComment,
  files: LocalFiles | undefined,
): Promise<LocalLines> {
  const commented = await reader.read(commentLinesResource(request.id, comment));
  const { diff } = commented.source.revision;
  const locate = ({ path }: { path: string }): string => files?.locate(path, diff) ?? path;
  if (!commented.range) return unknownLines(comment, locate(commented.file));

  const { file, range } = await loadWholeLines(reader, commented, commented.range);
  const { side, first, last } = range;
  const text = textOf(file, side).map(withoutMark);
  const asReviewed = {
    path: locate(file),
    first,
    last,
    reviewed: text.slice(first - 1, last),
    isOnOldSide: side === "old",
  };
  if (!files) return { ...asReviewed, state: "reviewed" };

  const hasFile = (await files.read(asReviewed.path)) !== undefined;
  const path = hasFile ? asReviewed.path : locate((await renamedSince(reader, request, file)) ?? file);
  const local = (await files.read(path))?.map(withoutMark);
  if (!local) return { ...asReviewed, state: "no-file" };

  // All the threads on one version of a file share the comparison.
  const comparison = await reader.read({
    key: ["local", commented.source.view, file.key, side],
    kind: "derived",
    load: () => compareTexts(text, local),
  });
  const found = trackLines(comparison, first, last);
  if (found) {
    const current = local.slice(found.first - 1, found.last);
    const isSame = current.join("\n") === asReviewed.reviewed.join("\n");
    return {
      ...asReviewed,
      path,
      first: found.first,
      last: found.last,
      current,
      state: isSame ? "unchanged" : "edited",
    };
  }
  const gap = comparison.find((line) => line.kind !== "added" && line.old === first)?.new ?? 1;
  const line = Math.max(1, Math.min(gap, local.length));
  return { ...asReviewed, path, first: line, last: line, state: "removed" };
}

export function unknownLines(comment: DiffComment, path = commentedFileOf(comment).path): LocalLines {
  return { path, first: 1, last: 1, state: "unknown", reviewed: [] };
}

function withoutMark(line: string, index: number): string {
  return index === 0 ? line.replace(/^\uFEFF/, "") : line;
}

/** The same file in the latest revision, which may give it another name. */
async function renamedSince(
  reader: DiffReader,
  request: { id: number; diffs: Diff[] },
  file: DiffFile,
): Promise<DiffFile | undefined> {
  const revision = Math.max(...request.diffs.map((diff) => diff.revision));
  const latest = await loadFiles(reader, await loadSource(reader, request.id, { revision }));
  return latest.find(({ oldPath, status }) => oldPath === file.oldPath && status === "renamed");
}
