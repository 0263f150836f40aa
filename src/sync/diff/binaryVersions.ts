import type { FileAttachment } from "../../api/index.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { filesOf } from "./filediffs.ts";
import type { DiffReader, DiffResource } from "./reader.ts";
import { type DiffSource, inOneCommit, plainSource, sourceKey } from "./revisions.ts";
import { loadFilediff } from "./serverFiles.ts";
import { loadFileTable } from "./serverHtml.ts";

/** The server keeps each version of a binary file as an attachment, if it has that version at all. */
export interface BinaryVersions {
  old?: FileAttachment;
  new?: FileAttachment;
}

async function loadVersions(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
  needsOld: boolean,
): Promise<BinaryVersions> {
  const { id } = await loadFilediff(reader, source, file);
  const read = async (): Promise<BinaryVersions> => {
    const record = await filesOf(reader, source.revision)
      .item(id)
      .get({ expand: "source_attachment,dest_attachment" });
    const found = record.toJSON() as Partial<
      Record<"source_attachment" | "dest_attachment", FileAttachment | null>
    >;
    return { old: found.source_attachment ?? undefined, new: found.dest_attachment ?? undefined };
  };
  const versions = await read();
  if (!needsOld || versions.old || !versions.new || file.status === "added") return versions;
  // A client uploads only the new version. The server copies the old one from the repository when its own page
  // first shows the file, so ask for that page.
  await loadFileTable(reader, source, { filediff_id: id });
  return read();
}

export function binaryVersionsResource(source: DiffSource, file: DiffFile): DiffResource<BinaryVersions> {
  return {
    key: [...sourceKey(source), "binary versions", file.key],
    kind: "derived",
    load: async (reader) => {
      if (file.steps) {
        const [first, last] = await Promise.all([
          loadVersions(reader, ...inOneCommit(source, file, "old"), true),
          loadVersions(reader, ...inOneCommit(source, file, "new"), false),
        ]);
        return { old: first.old, new: last.new };
      }
      if (!source.since) return loadVersions(reader, source, file, true);
      const { old, new: next } = file.revisions ?? {};
      const [a, b] = await Promise.all([
        old && loadVersions(reader, plainSource(source.since), old, !next),
        next && loadVersions(reader, plainSource(source.revision), next, !old),
      ]);
      return { old: a ? a.new : b?.old, new: b ? b.new : a?.old };
    },
  };
}
