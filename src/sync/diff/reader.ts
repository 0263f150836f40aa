import type { ReviewBoardServer } from "../../api/index.ts";
import type { DiffView } from "../../domain/diff/anchor.ts";
import type { DiffSource, Revision } from "./revisions.ts";

/**
 * Something that can be read about a diff. Its key names the diff's content, so it never goes out of date, and
 * is read only once. A failure is not kept.
 */
export interface DiffResource<T> {
  key: readonly unknown[];
  /**
   * "published": the server's answer about a published diff, which is worth keeping on disk.
   * "draft": the same about a draft, which is soon gone. "derived": worked out from other readings.
   */
  kind: "published" | "draft" | "derived";
  load: (reader: DiffReader) => Promise<T> | T;
}

/** The server, behind whatever cache the caller has. */
export interface DiffReader {
  server: ReviewBoardServer;
  /** The cached value, or else the loaded one. Callers that ask at the same time share one load. */
  read: <T>(reading: DiffResource<T>) => Promise<T>;
  /** The revisions that a view shows, or undefined if the request does not have them. */
  findSource: (requestId: number, view: DiffView) => Promise<DiffSource | undefined>;
}

export function cacheKindOf(revision: Revision): DiffResource<unknown>["kind"] {
  return revision.draft ? "draft" : "published";
}

export async function loadSource(reader: DiffReader, requestId: number, view: DiffView): Promise<DiffSource> {
  const source = await reader.findSource(requestId, view);
  if (!source) throw new Error(`This review request has no revision ${view.revision}.`);
  return source;
}
