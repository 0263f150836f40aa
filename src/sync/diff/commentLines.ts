import type { DiffComment } from "../../api/index.ts";
import type { LineRange } from "../../domain/diff/anchor.ts";
import { type CommentOrAnchor, commentedFileOf } from "../../domain/diff/commentedFile.ts";
import { commitsInQuery } from "../../domain/diff/commitQuery.ts";
import { type DiffFile, fileAt, sideOf } from "../../domain/diff/diffFile.ts";
import { fileNamed, readFileLink } from "../../domain/diff/serverNames.ts";
import { linesOnRows } from "../../domain/diff/serverRows.ts";
import { renumber } from "../../domain/diff/wholeFile.ts";
import { loadFilediffs } from "./filediffs.ts";
import { commitsResource, loadFiles } from "./patches.ts";
import { type DiffReader, type DiffResource, loadSource } from "./reader.ts";
import { type DiffSource, plainSource, type Revision } from "./revisions.ts";
import { loadRows } from "./serverFiles.ts";
import { loadCommentTable } from "./serverHtml.ts";
import { loadWholeFile } from "./wholeFiles.ts";

/**
 * The diff view, file and lines that a comment was made on. `range` is missing if the lines cannot be
 * determined.
 */
export interface CommentLines {
  source: DiffSource;
  file: DiffFile;
  range?: LineRange;
}

async function commitOf(
  reader: DiffReader,
  revision: Revision,
  filediffId: number,
): Promise<string | undefined> {
  const commitHasFile = async (commit?: string): Promise<boolean> =>
    (await loadFilediffs(reader, revision, commit)).some(({ id }) => id === filediffId);
  if (!revision.diff.commit_count || (await commitHasFile())) return undefined;
  for (const { commit_id } of await reader.read(commitsResource(revision))) {
    if (await commitHasFile(commit_id)) return commit_id;
  }
  return undefined;
}

/**
 * Review Board's link to a comment may name a range of commits. If an earlier commit in that range also
 * changed the file, returns the range and its file. Otherwise returns `source` and `file` unchanged.
 */
async function inLinkedRange(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
  commitIds: Record<string, string> = {},
): Promise<[DiffSource, DiffFile]> {
  const { revision, view } = source;
  const linked = commitsInQuery(commitIds, await reader.read(commitsResource(revision)));
  const range = plainSource(revision, view.commit, linked?.firstCommit);
  const inRange = (await loadFiles(reader, range)).find(({ steps = [] }) => {
    const last = steps.at(-1);
    return steps.length > 1 && last?.commit === view.commit && last?.file.key === file.key;
  });
  return inRange ? [range, inRange] : [source, file];
}

async function linesFromPage(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
  comment: DiffComment,
): Promise<CommentLines> {
  const [whole, table] = await Promise.all([
    loadWholeFile(reader, source, file),
    loadCommentTable(reader, source.revision, comment.id),
  ]);
  const range = table && linesOnRows(table);
  if (!source.view.commit || range?.side !== "old") return { source, file: whole, range };
  // The API does not say which commit the old side came from, but the link on the comment's HTML page does.
  // The lines are trusted only if the first one has the same text here as on that page.
  const madeOn = await inLinkedRange(reader, source, file, table?.commitIds);
  const original = await loadWholeFile(reader, ...madeOn);
  const ourFirstLine = sideOf(original, "old").find((line) => line.old === range.first);
  const agrees = ourFirstLine?.text.trim() === table?.oldText[0]?.trim();
  return { source: madeOn[0], file: original, range: agrees ? range : undefined };
}

async function findLines(
  reader: DiffReader,
  requestId: number,
  commentOrAnchor: CommentOrAnchor,
): Promise<CommentLines> {
  const commented = commentedFileOf(commentOrAnchor);
  const { anchor } = commented;
  let source = await loadSource(reader, requestId, commented.view);
  const comment = commentOrAnchor as DiffComment;
  const filediffId = anchor ? 0 : readFileLink(comment.links.filediff).id;
  if (!anchor && !source.since)
    source = plainSource(source.revision, await commitOf(reader, source.revision, filediffId));

  const files = await loadFiles(reader, source);
  const file = anchor ? fileAt(files, anchor.path, anchor.side) : fileNamed(files, commented);
  if (!file) throw new Error(`${commented.path} is not in the diff that this comment was made on.`);
  if (anchor) {
    const { side, first, last } = anchor;
    const known = sideOf(file, side).filter((line) => line[side] >= first && line[side] <= last);
    if (!anchor.renumbered && known.length > last - first) return { source, file, range: anchor };
    const whole = await loadWholeFile(reader, source, file);
    return { source, file: whole, range: anchor.renumbered ? anchor : renumber(file, whole, anchor) };
  }

  const { first_line, num_lines } = comment;
  if (source.since || source.view.commit) return linesFromPage(reader, source, file, comment);
  if (file.whole) {
    const last = Math.min(first_line + num_lines - 1, file.added + file.removed);
    const side = file.status === "deleted" ? "old" : "new";
    return {
      source,
      file,
      range: first_line >= 1 && first_line <= last ? { side, first: first_line, last } : undefined,
    };
  }
  const [whole, rows] = await Promise.all([
    loadWholeFile(reader, source, file),
    loadRows(reader, source.revision, filediffId),
  ]);
  return { source, file: whole, range: linesOnRows(rows, first_line, num_lines) };
}

export function commentKey(commentOrAnchor: CommentOrAnchor): unknown {
  return "links" in commentOrAnchor ? commentOrAnchor.id : commentOrAnchor;
}

/** The lines that a comment is on, in the diff that it was made on. Comments on one file share their calls. */
export function commentLinesResource(
  requestId: number,
  commentOrAnchor: CommentOrAnchor,
): DiffResource<CommentLines> {
  return {
    key: ["diff", requestId, "comment lines", commentKey(commentOrAnchor)],
    kind: "derived",
    load: (reader) => findLines(reader, requestId, commentOrAnchor),
  };
}
