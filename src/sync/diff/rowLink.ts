import type { LineRange } from "../../domain/diff/anchor.ts";
import { fileNamed } from "../../domain/diff/serverNames.ts";
import { linesOnRows } from "../../domain/diff/serverRows.ts";
import { loadFilediffs } from "./filediffs.ts";
import { loadChosenCommits, loadFiles } from "./patches.ts";
import type { DiffResource } from "./reader.ts";
import { type DiffSource, sourceKey } from "./revisions.ts";
import { loadRows } from "./serverFiles.ts";

/**
 * Resolves a link from the server's own pages, which names a file ID and a row, to a path and lines. The API
 * does not give the rows of an interdiff or a commit, so there the link leads only to the file.
 */
export function rowLinkResource(
  source: DiffSource,
  filediffId: number,
  row: number,
): DiffResource<{ path: string; range?: LineRange } | null> {
  return {
    key: [...sourceKey(source), "row link", filediffId, row],
    kind: "derived",
    load: async (reader) => {
      const { revision, since, view } = source;
      const commits = view.commit ? await loadChosenCommits(reader, source) : [undefined];
      const lists = await Promise.all([
        ...commits.map((commit) => loadFilediffs(reader, revision, commit)),
        since ? loadFilediffs(reader, since) : [],
      ]);
      const record = lists.flat().find(({ id }) => id === filediffId);
      const file =
        record &&
        fileNamed(await loadFiles(reader, source), { name: record.dest_file, oldName: record.source_file });
      if (!file) return null;
      const exact = row > 0 && !since && !view.commit;
      return {
        path: file.path,
        range: exact ? linesOnRows(await loadRows(reader, revision, filediffId), row, 1) : undefined,
      };
    },
  };
}
