// Converts a comment's anchor into the file IDs and row numbers that the server needs to store the comment.

import { type DiffAnchor, describeRange, type LineRange } from "../../domain/diff/anchor.ts";
import { type DiffFile, fileAt } from "../../domain/diff/diffFile.ts";
import { otherSide } from "../../domain/diff/patch.ts";
import { rowsOfLines } from "../../domain/diff/serverRows.ts";
import { renumber } from "../../domain/diff/wholeFile.ts";
import { loadFilediffs } from "./filediffs.ts";
import { commitsResource, loadFiles } from "./patches.ts";
import { type DiffReader, loadSource } from "./reader.ts";
import { type DiffSource, inOneCommit, plainSource, type Revision } from "./revisions.ts";
import { loadFilediff, loadRows } from "./serverFiles.ts";
import { type FilediffIds, loadFileTable } from "./serverHtml.ts";
import { loadWholeFile } from "./wholeFiles.ts";

export interface CommentPosition extends FilediffIds {
  first_line: number;
  num_lines: number;
}

/** Finds the position from the rows that the API returns for a file in one revision or commit. */
async function positionFromApi(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
  range: LineRange,
): Promise<CommentPosition> {
  const filediff_id = (await loadFilediff(reader, source, file)).id;
  // An added or deleted file has one row for each line, so no call is needed.
  const rows =
    file.whole && !source.view.commit
      ? { first_line: range.first, num_lines: range.last - range.first + 1 }
      : rowsOfLines(await loadRows(reader, source.revision, filediff_id), range);
  if (!rows) throw new Error(`The server's copy of ${file.path} has no ${describeRange(range)}.`);
  return { filediff_id, ...rows };
}

/**
 * Finds the position from the rows in the server's HTML page. Returns undefined if the page cannot be read.
 */
async function positionFromHtml(
  reader: DiffReader,
  source: DiffSource,
  ids: FilediffIds,
  range: LineRange,
): Promise<CommentPosition | undefined> {
  const table = await loadFileTable(reader, source, ids);
  const rows = table && rowsOfLines(table, range);
  return rows && { ...ids, ...rows };
}

/**
 * Whether the server's interdiff treats these as the same file. It does not if a newly added file was
 * renamed.
 */
function serverPairs(a: DiffFile, b: DiffFile): boolean {
  return a.oldPath === b.oldPath && a.status !== "deleted" && (b.status !== "added" || a.status === "added");
}

async function positionInInterdiff(
  reader: DiffReader,
  source: DiffSource,
  since: Revision,
  file: DiffFile,
  range: LineRange,
): Promise<CommentPosition> {
  const [older, newer] = [plainSource(since), plainSource(source.revision)];
  const { old: a, new: b } = file.revisions ?? {};
  if (!a || !b) {
    return b
      ? positionFromApi(reader, newer, b, range)
      : positionFromApi(reader, older, a as DiffFile, { ...range, side: otherSide(range.side) });
  }
  // The server does not accept a comment on an interdiff with a draft revision.
  if (!source.revision.draft && serverPairs(a, b)) {
    const [first, second] = await Promise.all([
      loadFilediff(reader, older, a),
      loadFilediff(reader, newer, b),
    ]);
    const position = await positionFromHtml(
      reader,
      source,
      { filediff_id: first.id, interfilediff_id: second.id },
      range,
    );
    if (position) return position;
  }
  // Fall back on commenting in a single revision: each side of an interdiff is the new side of one revision.
  // A revision that only renamed the file has no rows for it, but that content is the old side of the other
  // revision.
  const side = (range.side === "new" ? b : a).hunks.length > 0 ? "new" : "old";
  return range.side === side
    ? positionFromApi(reader, newer, b, { ...range, side })
    : positionFromApi(reader, older, a, { ...range, side });
}

/**
 * Finds the position in a commit or a range of commits. The server identifies the file by two records: the
 * one in the last chosen commit that changed it and, if there is one, the one in the last earlier commit that
 * did.
 */
async function positionInCommits(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
  range: LineRange,
): Promise<CommentPosition> {
  const { revision, view } = source;
  const commits = await reader.read(commitsResource(revision));
  const first = file.steps?.[0] ?? { commit: view.commit, file };
  const earlier = commits.slice(
    0,
    commits.findIndex(({ commit_id }) => commit_id === first.commit),
  );
  const [record, { source_file }] = await Promise.all([
    loadFilediff(reader, source, file),
    loadFilediff(reader, plainSource(revision, first.commit), first.file),
  ]);
  for (const { commit_id } of earlier.reverse()) {
    const base = (await loadFilediffs(reader, revision, commit_id)).find(
      ({ dest_file }) => dest_file === source_file,
    );
    if (!base) continue;
    const position = await positionFromHtml(
      reader,
      source,
      { filediff_id: record.id, base_filediff_id: base.id },
      range,
    );
    if (position) return position;
    if (range.side === "new") break;
    // The old side is the earlier commit's new side.
    const rows = rowsOfLines(await loadRows(reader, revision, base.id), { ...range, side: "new" });
    if (rows) return { filediff_id: base.id, ...rows };
  }
  // In the API's rows, the old side is the file as it was before all of the revision's commits, unless a
  // commit deleted it and another added it again.
  const wasAddedAgain = file.steps?.some((step) => step.file.status === "added");
  return positionFromApi(reader, ...inOneCommit(source, file, wasAddedAgain ? range.side : "new"), range);
}

export async function findCommentPosition(
  reader: DiffReader,
  requestId: number,
  anchor: DiffAnchor,
): Promise<CommentPosition> {
  const source = await loadSource(reader, requestId, anchor);
  const file = fileAt(await loadFiles(reader, source), anchor.path, anchor.side);
  if (!file) throw new Error(`${anchor.path} is no longer in this diff.`);
  const range = anchor.renumbered
    ? anchor
    : renumber(file, await loadWholeFile(reader, source, file), anchor);
  if (source.since) return positionInInterdiff(reader, source, source.since, file, range);
  return anchor.commit
    ? positionInCommits(reader, source, file, range)
    : positionFromApi(reader, source, file, range);
}
