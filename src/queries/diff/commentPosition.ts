import { NetworkError } from "../../api/index.ts";
import { type DiffAnchor, describeRange, type LineRange } from "../../domain/diff/anchor.ts";
import { type DiffFile, fileAt } from "../../domain/diff/diffFile.ts";
import { revisionsInPath } from "../../domain/diff/links.ts";
import { otherSide } from "../../domain/diff/patch.ts";
import { type Alignment, rowsOfLines } from "../../domain/diff/serverRows.ts";
import { renumber } from "../../domain/diff/wholeFile.ts";
import { queryClient } from "../client.ts";
import { loadFilediffs } from "./filediffs.ts";
import { commitsQuery, loadFiles } from "./patches.ts";
import { type DiffSource, derived, loadSource, plainSource, type Revision, sourceKey } from "./revisions.ts";
import { loadFilediff, loadRows } from "./serverFiles.ts";
import { loadFileTable } from "./serverHtml.ts";
import { loadWholeFile } from "./wholeFiles.ts";

export interface CommentPosition {
  filediff_id: number;
  interfilediff_id?: number;
  base_filediff_id?: number;
  first_line: number;
  num_lines: number;
}

type FileIds = Omit<CommentPosition, "first_line" | "num_lines">;

/** On the rows that the API gives for one revision's or one commit's file. */
async function onApiRows(source: DiffSource, file: DiffFile, range: LineRange): Promise<CommentPosition> {
  const filediff_id = (await loadFilediff(source, file)).id;
  // A file with one side has a row for each line.
  const rows =
    file.whole && !source.view.commit
      ? { first_line: range.first, num_lines: range.last - range.first + 1 }
      : rowsOfLines(await loadRows(source.revision, filediff_id), range);
  if (!rows) throw new Error(`The server's copy of ${file.path} has no ${describeRange(range)}.`);
  return { filediff_id, ...rows };
}

/** On the rows of the server's own page, or undefined if that page cannot be read. */
async function onPageRows(
  source: DiffSource,
  ids: FileIds,
  range: LineRange,
): Promise<CommentPosition | undefined> {
  try {
    const table = await queryClient.fetchQuery({
      queryKey: [...sourceKey(source), "table", ids],
      queryFn: (): Promise<Alignment> =>
        loadFileTable(source.revision.requestId, revisionsInPath(source.view), ids),
      ...derived,
    });
    const rows = rowsOfLines(table, range);
    return rows && { ...ids, ...rows };
  } catch (error) {
    if (error instanceof NetworkError) throw error;
    return undefined;
  }
}

/** Whether the server takes two revisions' files for one file. It never follows a new file to a new name. */
function serverPairs(a: DiffFile, b: DiffFile): boolean {
  return a.oldPath === b.oldPath && a.status !== "deleted" && (b.status !== "added" || a.status === "added");
}

async function inInterdiff(
  source: DiffSource,
  since: Revision,
  file: DiffFile,
  range: LineRange,
): Promise<CommentPosition> {
  const [older, newer] = [plainSource(since), plainSource(source.revision)];
  const { old: a, new: b } = file.revisions ?? {};
  if (!a || !b) {
    return b
      ? onApiRows(newer, b, range)
      : onApiRows(older, a as DiffFile, { ...range, side: otherSide(range.side) });
  }
  // The server takes no comment on an interdiff with a draft.
  if (!source.revision.draft && serverPairs(a, b)) {
    const [first, second] = await Promise.all([loadFilediff(older, a), loadFilediff(newer, b)]);
    const position = await onPageRows(source, { filediff_id: first.id, interfilediff_id: second.id }, range);
    if (position) return position;
  }
  // Each side of an interdiff is the new side of one revision, so the same lines can be named there.
  // A plain rename has no rows; its content is the other revision's old side.
  const side = (range.side === "new" ? b : a).hunks.length > 0 ? "new" : "old";
  return range.side === side
    ? onApiRows(newer, b, { ...range, side })
    : onApiRows(older, a, { ...range, side });
}

async function inCommit(source: DiffSource, file: DiffFile, range: LineRange): Promise<CommentPosition> {
  const { revision, view } = source;
  const commits = await queryClient.fetchQuery(commitsQuery(revision));
  const earlier = commits.slice(
    0,
    commits.findIndex(({ commit_id }) => commit_id === view.commit),
  );
  const record = await loadFilediff(source, file);
  for (const { commit_id } of earlier.reverse()) {
    const base = (await loadFilediffs(revision, commit_id)).find(
      ({ dest_file }) => dest_file === record.source_file,
    );
    if (!base) continue;
    const position = await onPageRows(source, { filediff_id: record.id, base_filediff_id: base.id }, range);
    if (position) return position;
    if (range.side === "new") break;
    // This commit's old side is the earlier commit's new side.
    const rows = rowsOfLines(await loadRows(revision, base.id), { ...range, side: "new" });
    if (rows) return { filediff_id: base.id, ...rows };
  }
  return onApiRows(source, file, range);
}

/** Where the server wants a comment on these lines: on which of its files, and on which of its rows. */
export async function commentPosition(requestId: number, anchor: DiffAnchor): Promise<CommentPosition> {
  const source = await loadSource(requestId, anchor);
  const file = fileAt(await loadFiles(source), anchor.path, anchor.side);
  if (!file) throw new Error(`${anchor.path} is no longer in this diff.`);
  const range = anchor.renumbered ? anchor : renumber(file, await loadWholeFile(source, file), anchor);
  if (source.since) return inInterdiff(source, source.since, file, range);
  return anchor.commit ? inCommit(source, file, range) : onApiRows(source, file, range);
}
