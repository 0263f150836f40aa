import type { DiffView, LineRange } from "../../domain/diff/anchor.ts";
import type { CommentOrAnchor } from "../../domain/diff/commentedFile.ts";
import { compareTexts } from "../../domain/diff/compare.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { otherSide, type Side } from "../../domain/diff/patch.ts";
import { trackLines } from "../../domain/diff/trackLines.ts";
import { renumber, textOf } from "../../domain/diff/wholeFile.ts";
import { type CommentLines, commentKey, commentLinesResource } from "./commentLines.ts";
import type { DiffReader, DiffResource } from "./reader.ts";
import { type DiffSource, inOneCommit, sourceKey } from "./revisions.ts";
import { loadWholeFile } from "./wholeFiles.ts";

/** Where a comment appears in a diff view. Without a `range`, it goes at the top of the file. */
export interface Placement {
  /**
   * "exact": the view shows the version of the file that the comment was made on.
   * "carried": the lines were found unchanged in another version. "edited": they were found, but changed.
   * "gone": the lines were removed. "elsewhere": the file is not in this view.
   * "unknown": the comment's lines could not be loaded from the server.
   */
  fit: "exact" | "carried" | "edited" | "gone" | "elsewhere" | "unknown";
  range?: LineRange;
  madeOn: DiffView;
}

/** Names the version of the file that one side of a view shows. */
function versionOn(side: Side, source: DiffSource, file: DiffFile): string {
  const { revision, since, commit } = inOneCommit(source, file, side)[0].view;
  if (commit) return `${side} ${commit}`;
  if (!since || !file.revisions?.old) return `${side} ${revision}`;
  if (side === "old") return `new ${since}`;
  return file.revisions.new ? `new ${revision}` : `old ${since}`;
}

/** The whole of the file that a comment was made on, and the comment's lines by that file's numbers. */
export async function loadWholeLines(
  reader: DiffReader,
  { source, file }: CommentLines,
  range: LineRange,
): Promise<{ file: DiffFile; range: LineRange }> {
  const whole = await loadWholeFile(reader, source, file);
  return { file: whole, range: file.whole ? range : renumber(file, whole, range) };
}

async function findPlacement(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
  comment: CommentOrAnchor,
): Promise<Placement> {
  const [commented, whole] = await Promise.all([
    reader.read(commentLinesResource(source.revision.requestId, comment)),
    loadWholeFile(reader, source, file),
  ]);
  const madeOn = commented.source.view;
  if (!commented.range) return { fit: "unknown", madeOn };
  const { file: original, range } = await loadWholeLines(reader, commented, commented.range);
  const { side, first, last } = range;

  const version = versionOn(side, commented.source, commented.file);
  const exactSide = [side, otherSide(side)].find(
    (candidate) => versionOn(candidate, source, file) === version,
  );
  if (exactSide) return { fit: "exact", range: { side: exactSide, first, last }, madeOn };

  // The old side of an interdiff is the new side of an earlier revision, so a comment made there follows the
  // new code.
  const preferred = version.startsWith("new") ? "new" : "old";
  for (const target of source.since ? ([preferred, otherSide(preferred)] as const) : ([preferred] as const)) {
    // All the threads on one version of a file share the comparison.
    const comparison = await reader.read({
      key: [...sourceKey(source), "since", version, original.key, file.key, target],
      kind: "derived",
      load: () => compareTexts(textOf(original, side), textOf(whole, target)),
    });
    const lines = trackLines(comparison, first, last);
    if (!lines) continue;
    return {
      fit: lines.changed ? "edited" : "carried",
      range: { side: target, first: lines.first, last: lines.last },
      madeOn,
    };
  }
  return { fit: "gone", madeOn };
}

export function placementResource(
  source: DiffSource,
  file: DiffFile,
  comment: CommentOrAnchor,
): DiffResource<Placement> {
  return {
    key: [...sourceKey(source), "placement", file.key, commentKey(comment)],
    kind: "derived",
    load: (reader) => findPlacement(reader, source, file, comment),
  };
}
