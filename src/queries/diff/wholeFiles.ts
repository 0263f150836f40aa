import { queryOptions } from "@tanstack/react-query";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { compareRebased } from "../../domain/diff/interdiff.ts";
import { fillGaps, textOf, wholeFile } from "../../domain/diff/wholeFile.ts";
import { queryClient } from "../client.ts";
import { type DiffSource, derived, plainSource, type Revision, sourceKey } from "./revisions.ts";
import { loadFilediff, loadRows } from "./serverFiles.ts";

async function wholeInRevision(source: DiffSource, file: DiffFile): Promise<DiffFile> {
  const { text } = await loadRows(source.revision, (await loadFilediff(source, file)).id);
  if (!source.view.commit) return wholeFile(file, text);
  // The server's old side for a commit is the first commit's parent, so only its new side helps.
  const filled = fillGaps(file, { new: text.new });
  if (!filled) throw new Error("The server's copy of this file does not match the commit's patch.");
  return filled;
}

async function wholeInInterdiff(since: Revision, revision: Revision, file: DiffFile): Promise<DiffFile> {
  const { old, new: next } = file.revisions ?? {};
  const older = (): Promise<DiffFile> | undefined => old && loadWholeFile(plainSource(since), old);
  const newer = (): Promise<DiffFile> | undefined => next && loadWholeFile(plainSource(revision), next);
  if (!file.pending && !file.legacyEncoding) {
    // If the newer revision leaves the content alone, its result is the older one's base.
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

/** A file with every line. It costs a call, so it is for expanding, commenting and placing comments. */
export const wholeFileQuery = (source: DiffSource, file: DiffFile) =>
  queryOptions({
    queryKey: [...sourceKey(source), "whole", file.key],
    queryFn: (): Promise<DiffFile> | DiffFile => {
      if (file.whole || (file.hunks.length === 0 && !file.pending && !file.damage)) return file;
      return source.since
        ? wholeInInterdiff(source.since, source.revision, file)
        : wholeInRevision(source, file);
    },
    ...derived,
  });

export function loadWholeFile(source: DiffSource, file: DiffFile): Promise<DiffFile> {
  return queryClient.fetchQuery(wholeFileQuery(source, file));
}
