import { type Diff, hasStatus, type ReviewBoardServer } from "../../api/index.ts";
import type { DiffReader, DiffResource } from "./reader.ts";
import { revisionsOf, sourceOf } from "./revisions.ts";

async function readDraftDiffs(server: ReviewBoardServer, requestId: number): Promise<Diff[]> {
  try {
    const draft = await server.at("review_request_draft", { review_request_id: requestId }).find();
    return draft ? await server.link(draft.links.draft_diffs).all() : [];
  } catch (error) {
    // Only its author may see a draft.
    if (hasStatus(error, 403)) return [];
    throw error;
  }
}

/**
 * A reader for one run of a command. It caches everything in memory, even the list of a request's revisions.
 */
export function createMemoryReader(server: ReviewBoardServer): DiffReader {
  const cache = new Map<string, Promise<unknown>>();

  function once<T>(key: readonly unknown[], load: () => Promise<T>): Promise<T> {
    const name = JSON.stringify(key);
    const cached = cache.get(name) as Promise<T> | undefined;
    if (cached) return cached;
    const loading = load();
    cache.set(name, loading);
    loading.catch(() => cache.delete(name));
    return loading;
  }

  const reader: DiffReader = {
    server,
    read: <T>({ key, load }: DiffResource<T>) => once(key, async () => load(reader)),
    findSource: async (id, view) => {
      const diffs = await once(["diffs", id], () =>
        server.at<Diff[]>("diffs", { review_request_id: id }).all(),
      );
      const published = sourceOf(revisionsOf({ id, diffs }, null), view);
      if (published) return published;
      const draft_diffs = await once(["draft diffs", id], () => readDraftDiffs(server, id));
      return sourceOf(revisionsOf({ id, diffs }, { draft_diffs }), view);
    },
  };
  return reader;
}
