import { queryOptions } from "@tanstack/react-query";
import { type FileAttachment, type FileDiff, HttpError } from "../../api/index.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { filediffOf } from "../../domain/diff/serverNames.ts";
import { type DiffData, readServerRows, type ServerRows } from "../../domain/diff/serverRows.ts";
import { queryClient } from "../client.ts";
import { server } from "../server.ts";
import { filesOf, loadFilediffs } from "./filediffs.ts";
import { loadFiles } from "./patches.ts";
import {
  type DiffSource,
  derived,
  keptFor,
  plainSource,
  type Revision,
  revisionKey,
  sourceKey,
} from "./revisions.ts";

const ROWS = "application/vnd.reviewboard.org.diff.data+json";

/** The server's record of a file in a revision or a commit. */
export async function loadFilediff(source: DiffSource, file: DiffFile): Promise<FileDiff> {
  const [files, records] = await Promise.all([
    loadFiles(source),
    loadFilediffs(source.revision, source.view.commit),
  ]);
  const record = filediffOf(file, files, records);
  if (!record)
    throw new Error(`The server has no record of ${file.path} in revision ${source.revision.number}.`);
  return record;
}

export function loadRows(revision: Revision, filediffId: number): Promise<ServerRows> {
  return queryClient.fetchQuery({
    queryKey: [...revisionKey(revision), "rows", filediffId],
    queryFn: async (): Promise<ServerRows> => {
      try {
        const data = await filesOf(revision).item(filediffId).get(undefined, { accept: ROWS });
        return readServerRows(data.toJSON() as unknown as DiffData);
      } catch (cause) {
        // The server answers with a bare 500 page. Waiting does not mend it, so it must not pass as transient.
        if (!(cause instanceof HttpError) || cause.status !== 500) throw cause;
        throw new Error(
          "The server cannot fetch this file from the repository, or cannot apply the patch to it.",
          { cause },
        );
      }
    },
    ...keptFor(revision),
  });
}

export interface Pictures {
  old?: string;
  new?: string;
}

async function loadPictures(source: DiffSource, file: DiffFile): Promise<Pictures> {
  const { id } = await loadFilediff(source, file);
  const record = await filesOf(source.revision).item(id).get({ expand: "source_attachment,dest_attachment" });
  const attachments = record.toJSON() as Partial<
    Record<"source_attachment" | "dest_attachment", FileAttachment>
  >;
  const address = (attachment?: FileAttachment): string | undefined =>
    attachment && server.locate(attachment.absolute_url);
  return { old: address(attachments.source_attachment), new: address(attachments.dest_attachment) };
}

/** The addresses of a binary file's two versions, where they were uploaded with the diff. */
export const picturesQuery = (source: DiffSource, file: DiffFile) =>
  queryOptions({
    queryKey: [...sourceKey(source), "pictures", file.key],
    queryFn: async (): Promise<Pictures> => {
      if (!source.since) return loadPictures(source, file);
      const { old, new: next } = file.revisions ?? {};
      const [a, b] = await Promise.all([
        old && loadPictures(plainSource(source.since), old),
        next && loadPictures(plainSource(source.revision), next),
      ]);
      return { old: a ? a.new : b?.old, new: b ? b.new : a?.old };
    },
    ...derived,
  });
