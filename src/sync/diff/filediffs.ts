import type { Endpoint, FileDiff } from "../../api/index.ts";
import { cacheKindOf, type DiffReader } from "./reader.ts";
import { type Revision, revisionKey } from "./revisions.ts";

export function filesOf({ server }: DiffReader, { diff }: Revision): Endpoint<FileDiff[]> {
  return server.link<FileDiff[]>(
    diff.links.files ?? diff.links.draft_files ?? `${diff.links.self.href}files/`,
  );
}

/**
 * Loads the server's records of the files in a revision or commit. The patch has everything but their IDs, so
 * call this only when an ID is needed.
 */
export function loadFilediffs(reader: DiffReader, revision: Revision, commit?: string): Promise<FileDiff[]> {
  const query = { "commit-id": commit, "only-fields": "id,source_file,dest_file,status", "only-links": "" };
  return reader.read({
    key: [...revisionKey(revision), "filediffs", commit],
    kind: cacheKindOf(revision),
    load: () => filesOf(reader, revision).all(query),
  });
}
