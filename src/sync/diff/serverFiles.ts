import { type FileAttachment, type FileDiff, HttpError } from "../../api/index.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { filediffOf } from "../../domain/diff/serverNames.ts";
import { type DiffData, readServerRows, type ServerRows } from "../../domain/diff/serverRows.ts";
import { filesOf, loadFilediffs } from "./filediffs.ts";
import { loadFiles } from "./patches.ts";
import { cacheKindOf, type DiffReader, type DiffResource } from "./reader.ts";
import { type DiffSource, plainSource, type Revision, revisionKey, sourceKey } from "./revisions.ts";

const ROWS = "application/vnd.reviewboard.org.diff.data+json";

/** The server's record of a file in a revision or a commit. */
export async function loadFilediff(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
): Promise<FileDiff> {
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

export interface Pictures {
  old?: string;
  new?: string;
}

async function loadPictures(reader: DiffReader, source: DiffSource, file: DiffFile): Promise<Pictures> {
  const { id } = await loadFilediff(reader, source, file);
  const record = await filesOf(reader, source.revision)
    .item(id)
    .get({ expand: "source_attachment,dest_attachment" });
  const attachments = record.toJSON() as Partial<
    Record<"source_attachment" | "dest_attachment", FileAttachment>
  >;
  const address = (attachment?: FileAttachment): string | undefined =>
    attachment && reader.server.locate(attachment.absolute_url);
  return { old: address(attachments.source_attachment), new: address(attachments.dest_attachment) };
}

/** The addresses of a binary file's two versions, where they were uploaded with the diff. */
export function picturesResource(source: DiffSource, file: DiffFile): DiffResource<Pictures> {
  return {
    key: [...sourceKey(source), "pictures", file.key],
    kind: "derived",
    load: async (reader) => {
      if (!source.since) return loadPictures(reader, source, file);
      const { old, new: next } = file.revisions ?? {};
      const [a, b] = await Promise.all([
        old && loadPictures(reader, plainSource(source.since), old),
        next && loadPictures(reader, plainSource(source.revision), next),
      ]);
      return { old: a ? a.new : b?.old, new: b ? b.new : a?.old };
    },
  };
}
