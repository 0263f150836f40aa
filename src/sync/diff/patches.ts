import { type DiffCommit, hasStatus, type Link } from "../../api/index.ts";
import { commitsOfView } from "../../domain/diff/commitQuery.ts";
import { combineCommits } from "../../domain/diff/commitRange.ts";
import { describeView } from "../../domain/diff/describeView.ts";
import { type DiffFile, readDiff } from "../../domain/diff/diffFile.ts";
import { inReadingOrder } from "../../domain/diff/fileTree.ts";
import { interdiff } from "../../domain/diff/interdiff.ts";
import { readLosses, restorePatch } from "../../domain/patch/losses.ts";
import { filesOf, loadFilediffs } from "./filediffs.ts";
import { cacheKindOf, type DiffReader, type DiffResource } from "./reader.ts";
import {
  type DiffSource,
  patchKey,
  plainSource,
  type Revision,
  revisionKey,
  sourceKey,
} from "./revisions.ts";

const PATCH_TYPE = "text/x-patch";

type Bytes = Uint8Array<ArrayBuffer>;

export function commitsResource(revision: Revision): DiffResource<DiffCommit[]> {
  return {
    key: [...revisionKey(revision), "commits"],
    kind: cacheKindOf(revision),
    load: async (reader) => {
      const link = revision.diff.links.commits ?? revision.diff.links.draft_commits;
      const commits = link && revision.diff.commit_count > 0 ? await reader.server.link(link).all() : [];
      return commits.sort((a, b) => a.id - b.id);
    },
  };
}

async function commitLink(reader: DiffReader, revision: Revision, id: string): Promise<Link<DiffCommit>> {
  const commit = (await reader.read(commitsResource(revision))).find(({ commit_id }) => commit_id === id);
  if (!commit) throw new Error(`Revision ${revision.number} has no commit ${id}.`);
  return commit.links.self;
}

/** The hashes of the commits that a view has chosen, oldest first. */
export async function loadChosenCommits(
  reader: DiffReader,
  { revision, view }: DiffSource,
): Promise<string[]> {
  const commits = commitsOfView(await reader.read(commitsResource(revision)), view);
  if (commits.length === 0) throw new Error(`Revision ${revision.number} has no ${describeView(view)}.`);
  return commits.map(({ commit_id }) => commit_id);
}

/** A call for each file is costly, so only a diff of ordinary size is fetched that way. */
const MAX_FILES_FETCHED_SINGLY = 50;

/**
 * Builds a revision's patch from the patch of each file. If the repository is gone, the server cannot send
 * the whole patch, but can still send these.
 */
async function patchByFile(reader: DiffReader, revision: Revision, error: unknown): Promise<Bytes> {
  const records = hasStatus(error, 500) ? await loadFilediffs(reader, revision) : [];
  if (records.length === 0 || records.length > MAX_FILES_FETCHED_SINGLY) throw error;
  const parts = await Promise.all(
    records.map(({ id }) => filesOf(reader, revision).item(id).bytes(PATCH_TYPE)),
  );
  return new Uint8Array(await new Blob(parts).arrayBuffer());
}

function storedPatchResource(revision: Revision, commit?: string): DiffResource<Bytes> {
  return {
    key: patchKey(revision, commit),
    kind: cacheKindOf(revision),
    load: async (reader) => {
      if (commit) return reader.server.link(await commitLink(reader, revision, commit)).bytes(PATCH_TYPE);
      return reader.server
        .link(revision.diff.links.self)
        .bytes(PATCH_TYPE)
        .catch((error) => patchByFile(reader, revision, error));
    },
  };
}

/**
 * A revision's or a commit's patch, with the line endings and file modes restored from the diff's
 * `extra_data`.
 */
export async function loadPatch(
  reader: DiffReader,
  revision: Revision,
  commit?: string,
): Promise<Uint8Array> {
  const stored = await reader.read(storedPatchResource(revision, commit));
  return restorePatch(stored, readLosses(revision.diff.extra_data, commit));
}

async function loadRange(reader: DiffReader, source: DiffSource): Promise<DiffFile[]> {
  const commits = (await loadChosenCommits(reader, source)).map(async (commit) => ({
    commit,
    files: await loadFiles(reader, plainSource(source.revision, commit)),
  }));
  return combineCommits(await Promise.all(commits));
}

/** A view's files in reading order, from patches alone: one call for each revision or commit, whatever its size. */
export function filesResource(source: DiffSource): DiffResource<DiffFile[]> {
  return {
    key: [...sourceKey(source), "files", readLosses(source.revision.diff.extra_data).length],
    kind: "derived",
    load: async (reader) => {
      const { revision, since, view } = source;
      if (view.firstCommit) return inReadingOrder(await loadRange(reader, source));
      if (!since) return inReadingOrder(readDiff(await loadPatch(reader, revision, view.commit)));
      const [older, newer] = await Promise.all([
        loadFiles(reader, plainSource(since)),
        loadFiles(reader, plainSource(revision)),
      ]);
      return inReadingOrder(interdiff(older, newer));
    },
  };
}

export function loadFiles(reader: DiffReader, source: DiffSource): Promise<DiffFile[]> {
  return reader.read(filesResource(source));
}
