import { hashKey, queryOptions } from "@tanstack/react-query";
import type { DiffCommit, Link } from "../../api/index.ts";
import type { DiffView } from "../../domain/diff/anchor.ts";
import { type DiffFile, readDiff } from "../../domain/diff/diffFile.ts";
import { inReadingOrder } from "../../domain/diff/fileTree.ts";
import { interdiff } from "../../domain/diff/interdiff.ts";
import { readLosses, restorePatch } from "../../domain/patch/losses.ts";
import { readCache } from "../cache.ts";
import { queryClient } from "../client.ts";
import { requestQuery } from "../request.ts";
import { server } from "../server.ts";
import {
  type DiffSource,
  derived,
  keptFor,
  plainSource,
  type Revision,
  revisionKey,
  sourceKey,
} from "./revisions.ts";

const PATCH = "text/x-patch";
type Bytes = Uint8Array<ArrayBuffer>;

/** Patches asked for before their review request was known, by "request/revision". */
const early = new Map<string, Promise<Bytes | undefined>>();
const EARLY_LIFETIME = 30_000;

/**
 * On a first visit, asks for the patch together with the review request instead of after it. An address
 * with no revision is taken for revision 1, which is all that a new request has.
 */
export async function requestPatchEarly(requestId: number, view: DiffView = { revision: 1 }): Promise<void> {
  const { queryKey } = requestQuery(requestId);
  if (view.commit || queryClient.getQueryData(queryKey) || (await readCache(hashKey(queryKey)))) return;
  for (const revision of view.since ? [view.revision, view.since] : [view.revision]) {
    const key = `${requestId}/${revision}`;
    if (early.has(key)) continue;
    const endpoint = server.at("diff", { review_request_id: requestId, diff_revision: revision });
    early.set(
      key,
      endpoint.bytes(PATCH).catch(() => undefined),
    );
    setTimeout(() => early.delete(key), EARLY_LIFETIME);
  }
}

export const commitsQuery = (revision: Revision) =>
  queryOptions({
    queryKey: [...revisionKey(revision), "commits"],
    queryFn: async (): Promise<DiffCommit[]> => {
      const link = revision.diff.links.commits ?? revision.diff.links.draft_commits;
      const commits = link && revision.diff.commit_count > 0 ? await server.link(link).all() : [];
      return commits.sort((a, b) => a.id - b.id);
    },
    ...keptFor(revision),
  });

async function commitLink(revision: Revision, id: string): Promise<Link<DiffCommit>> {
  const commit = (await queryClient.fetchQuery(commitsQuery(revision))).find(
    ({ commit_id }) => commit_id === id,
  );
  if (!commit) throw new Error(`Revision ${revision.number} has no commit ${id}.`);
  return commit.links.self;
}

const storedPatchQuery = (revision: Revision, commit?: string) =>
  queryOptions({
    queryKey: [...revisionKey(revision), "patch", commit],
    queryFn: async (): Promise<Bytes> => {
      if (commit) return server.link(await commitLink(revision, commit)).bytes(PATCH);
      const asked = revision.draft ? undefined : await early.get(`${revision.requestId}/${revision.number}`);
      return asked ?? server.link(revision.diff.links.self).bytes(PATCH);
    },
    ...keptFor(revision),
  });

/** A revision's or a commit's patch, with the line endings and modes that its poster recorded. */
export async function loadPatch(revision: Revision, commit?: string): Promise<Uint8Array> {
  const stored = await queryClient.fetchQuery(storedPatchQuery(revision, commit));
  return restorePatch(stored, readLosses(revision.diff.extra_data, commit));
}

/** A view's files in reading order, from patches alone: one call for each revision, whatever its size. */
export const diffFilesQuery = (source: DiffSource) =>
  queryOptions({
    queryKey: [...sourceKey(source), "files", readLosses(source.revision.diff.extra_data).length],
    queryFn: async (): Promise<DiffFile[]> => {
      const { revision, since, view } = source;
      if (!since) return inReadingOrder(readDiff(await loadPatch(revision, view.commit)));
      const [older, newer] = await Promise.all([
        loadFiles(plainSource(since)),
        loadFiles(plainSource(revision)),
      ]);
      return inReadingOrder(interdiff(older, newer));
    },
    ...derived,
  });

export function loadFiles(source: DiffSource): Promise<DiffFile[]> {
  return queryClient.fetchQuery(diffFilesQuery(source));
}
