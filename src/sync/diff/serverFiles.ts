import { type FileDiff, HttpError } from "../../api/index.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { filediffOf } from "../../domain/diff/serverNames.ts";
import { type DiffData, readServerRows, type ServerRows } from "../../domain/diff/serverRows.ts";
import { filesOf, loadFilediffs } from "./filediffs.ts";
import { loadFiles } from "./patches.ts";
import { cacheKindOf, type DiffReader } from "./reader.ts";
import { type DiffSource, inOneCommit, type Revision, revisionKey } from "./revisions.ts";

const ROWS = "application/vnd.reviewboard.org.diff.data+json";

/**
 * Loads the server's `FileDiff` for a file in a revision or a commit. For a range of commits, it is the one
 * from the last commit that changed the file.
 */
export async function loadFilediff(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
): Promise<FileDiff> {
  if (file.steps) return loadFilediff(reader, ...inOneCommit(source, file, "new"));
  const [files, records] = await Promise.all([
    loadFiles(reader, source),
    loadFilediffs(reader, source.revision, source.view.commit),
  ]);
  const record = filediffOf(file, files, records);
  if (!record)
    throw new Error(`The server has no record of ${file.path} in revision ${source.revision.number}.`);
  return record;
}

export function loadRows(reader: DiffReader, revision: Revision, filediffId: number): Promise<ServerRows> {
  return reader.read({
    key: [...revisionKey(revision), "rows", filediffId],
    kind: cacheKindOf(revision),
    load: async (): Promise<ServerRows> => {
      try {
        const data = await filesOf(reader, revision).item(filediffId).get(undefined, { accept: ROWS });
        return readServerRows(data.toJSON() as unknown as DiffData);
      } catch (cause) {
        // The server answers with a bare 500 page. Waiting does not help, so it must not be retried.
        if (!(cause instanceof HttpError) || cause.status !== 500) throw cause;
        throw new Error(
          "The server cannot fetch this file from the repository, or cannot apply the patch to it.",
          { cause },
        );
      }
    },
  });
}
