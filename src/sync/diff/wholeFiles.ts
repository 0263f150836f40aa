import { compareTexts } from "../../domain/diff/compare.ts";
import { type DiffFile, withWholeLines } from "../../domain/diff/diffFile.ts";
import { compareRebased } from "../../domain/diff/interdiff.ts";
import type { Side } from "../../domain/diff/patch.ts";
import { fillGaps, textOf, wholeFile } from "../../domain/diff/wholeFile.ts";
import type { DiffReader, DiffResource } from "./reader.ts";
import { type DiffSource, inOneCommit, plainSource, type Revision, sourceKey } from "./revisions.ts";
import { loadFilediff, loadRows } from "./serverFiles.ts";

async function wholeInRevision(reader: DiffReader, source: DiffSource, file: DiffFile): Promise<DiffFile> {
  const { text } = await loadRows(reader, source.revision, (await loadFilediff(reader, source, file)).id);
  if (!source.view.commit) return wholeFile(file, text);
  // For a commit, the server's old side is the parent of the first commit in the series, so only its new side
  // is usable.
  const filled = fillGaps(file, { new: text.new });
  if (!filled) throw new Error("The server's copy of this file does not match the commit's patch.");
  return filled;
}

async function wholeInRange(reader: DiffReader, source: DiffSource, file: DiffFile): Promise<DiffFile> {
  const text = async (side: Side): Promise<string[]> =>
    textOf(await loadWholeFile(reader, ...inOneCommit(source, file, side)), side);
  const next = await text("new");
  const filled = file.pending ? undefined : fillGaps(file, { new: next });
  return filled ?? withWholeLines(file, compareTexts(await text("old"), next));
}

async function wholeInInterdiff(
  reader: DiffReader,
  since: Revision,
  revision: Revision,
  file: DiffFile,
): Promise<DiffFile> {
  const { old, new: next } = file.revisions ?? {};
  const older = (): Promise<DiffFile> | undefined => old && loadWholeFile(reader, plainSource(since), old);
  const newer = (): Promise<DiffFile> | undefined =>
    next && loadWholeFile(reader, plainSource(revision), next);
  if (!file.pending && !file.legacyEncoding) {
    // If the newer revision does not change the file's content, that content is the old side of the older
    // revision.
    const fromNewer = !old || Boolean(next?.hunks.length);
    const one = (await (fromNewer ? newer() : older())) as DiffFile;
    const filled = fillGaps(file, { new: textOf(one, fromNewer ? "new" : "old") });
    if (filled) return filled;
  }
  const [a, b] = await Promise.all([older(), newer()]);
  if (a && b) return compareRebased(file, a, b);
  const one = (a ?? b) as DiffFile;
  return wholeFile(file, { old: textOf(one, a ? "new" : "old"), new: textOf(one, a ? "old" : "new") });
}

/**
 * Loads a file with every line. That takes a call to the server, so use it only to expand context, or to
 * write or place a comment.
 */
export function wholeFileResource(source: DiffSource, file: DiffFile): DiffResource<DiffFile> {
  return {
    key: [...sourceKey(source), "whole", file.key],
    kind: "derived",
    load: (reader) => {
      if (file.whole || (file.hunks.length === 0 && !file.pending && !file.damage)) return file;
      if (file.steps) return wholeInRange(reader, source, file);
      return source.since
        ? wholeInInterdiff(reader, source.since, source.revision, file)
        : wholeInRevision(reader, source, file);
    },
  };
}

export function loadWholeFile(reader: DiffReader, source: DiffSource, file: DiffFile): Promise<DiffFile> {
  return reader.read(wholeFileResource(source, file));
}
