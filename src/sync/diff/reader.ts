import type { ReviewBoardServer } from "../../api/index.ts";
import type { DiffView } from "../../domain/diff/anchor.ts";
import type { DiffSource, Revision } from "./revisions.ts";

/**
 * Describes one piece of data about a diff, and how to load it. The key identifies the diff's content, so the
 * data never goes stale and is loaded only once. Failures are not cached.
 */
export interface DiffResource<T> {
  key: readonly unknown[];
  /**
   * "published": the server's data for a published diff, which is worth caching on disk.
   * "draft": the same for a draft diff, which will soon be replaced.
   * "derived": computed from other resources.
   */
  kind: "published" | "draft" | "derived";
  load: (reader: DiffReader) => Promise<T> | T;
}

/** Loads diff resources through a cache: React Query in the browser, or a map in a command. */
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
