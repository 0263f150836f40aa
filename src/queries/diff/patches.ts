import { queryOptions } from "@tanstack/react-query";
import { type DiffCommit, hasStatus, type Link } from "../../api/index.ts";
import { type DiffFile, readDiff } from "../../domain/diff/diffFile.ts";
import { inReadingOrder } from "../../domain/diff/fileTree.ts";
import { interdiff } from "../../domain/diff/interdiff.ts";
import { readLosses, restorePatch } from "../../domain/patch/losses.ts";
import { queryClient } from "../client.ts";
import { server } from "../server.ts";
import { earlyPatch, PATCH_TYPE } from "./earlyPatch.ts";
import { filesOf, loadFilediffs } from "./filediffs.ts";
import {
  type DiffSource,
  derived,
  keptFor,
  patchKey,
  plainSource,
  type Revision,
  revisionKey,
  sourceKey,
} from "./revisions.ts";

type Bytes = Uint8Array<ArrayBuffer>;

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

/** A call for each file is dear, so only a diff of ordinary size gets the second chance. */
const MAX_FILES_FETCHED_SINGLY = 50;

/** The server opens the repository to send a whole patch, and fails if it is gone. Single files still come. */
async function patchByFile(revision: Revision, error: unknown): Promise<Bytes> {
  const records = hasStatus(error, 500) ? await loadFilediffs(revision) : [];
  if (records.length === 0 || records.length > MAX_FILES_FETCHED_SINGLY) throw error;
  const parts = await Promise.all(records.map(({ id }) => filesOf(revision).item(id).bytes(PATCH_TYPE)));
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

const storedPatchQuery = (revision: Revision, commit?: string) =>
  queryOptions({
    queryKey: patchKey(revision, commit),
    queryFn: async (): Promise<Bytes> => {
      if (commit) return server.link(await commitLink(revision, commit)).bytes(PATCH_TYPE);
      const asked = revision.draft ? undefined : await earlyPatch(revision.requestId, revision.number);
      return (
        asked ??
        server
          .link(revision.diff.links.self)
          .bytes(PATCH_TYPE)
          .catch((error) => patchByFile(revision, error))
      );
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
