// The API has no rows for an interdiff or between two commits. This is the only module that reads them
// from the HTML of the server's own pages, which is not a public interface, so every caller has a fallback.

import type { Query } from "../../api/index.ts";
import { formatRevisions } from "../../domain/address.ts";
import { type PageRows, readPageRows } from "../../domain/diff/pageRows.ts";
import { ignoreUnlessTemporary } from "../temporaryError.ts";
import { cacheKindOf, type DiffReader } from "./reader.ts";
import { type DiffSource, type Revision, revisionKey, sourceKey } from "./revisions.ts";

/** A file in an interdiff, or in a commit against an earlier commit's version of it. */
export interface FilediffIds {
  filediff_id: number;
  interfilediff_id?: number;
  base_filediff_id?: number;
}

async function loadPage({ server }: DiffReader, path: string, query?: Query): Promise<PageRows> {
  return readPageRows(new TextDecoder().decode(await server.link(server.url + path).bytes("*/*", query)));
}

/** Every row of a file. Undefined where the page cannot be read, and waiting would not help. */
export function loadFileTable(
  reader: DiffReader,
  source: DiffSource,
  ids: FilediffIds,
): Promise<PageRows | undefined> {
  const files = [ids.filediff_id, ids.interfilediff_id].filter(Boolean).join("-");
  const path = `r/${source.revision.requestId}/diff/${formatRevisions(source.view)}/fragment/${files}/`;
  const query = { expand: 1, "show-deleted": 1, "base-filediff-id": ids.base_filediff_id };
  return reader
    .read({
      key: [...sourceKey(source), "table", ids],
      kind: "derived",
      load: () => loadPage(reader, path, query),
    })
    .catch(ignoreUnlessTemporary);
}

/** Loads only the rows that one comment is on. Returns undefined in the same cases as `loadFileTable`. */
export function loadCommentTable(
  reader: DiffReader,
  revision: Revision,
  commentId: number,
): Promise<PageRows | undefined> {
  return reader
    .read({
      key: [...revisionKey(revision), "comment page", commentId],
      kind: cacheKindOf(revision),
      load: () => loadPage(reader, `r/${revision.requestId}/_fragments/diff-comments/${commentId}/`),
    })
    .catch(ignoreUnlessTemporary);
}
