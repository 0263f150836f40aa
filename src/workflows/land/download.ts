import type { Diff, DiffCommit, FileDiff, ReviewBoardServer } from "../../api/index.ts";
import { parsePatch } from "../../domain/diff/parsePatch.ts";
import { describeLoss, readLosses, restorePatch } from "../../domain/patch/losses.ts";
import { explainError } from "../explainError.ts";
import { listFiles } from "./errors.ts";
import type { ServerPatch } from "./lander.ts";
import { isSafePath } from "./safePath.ts";
import type { ApprovedRequest } from "./stack.ts";

/** Keeps a long series, or a change with many pictures, from flooding the server. */
const CALLS_AT_ONCE = 6;

export interface DownloadedPatch {
  patch: ServerPatch;
  /** Descriptions of the line endings and modes that were restored from the diff's `extra_data`. */
  restored: string[];
  warnings: string[];
}

/** Downloads the patch of the whole diff, or of one commit if `commit` is given. */
export async function downloadPatch(
  server: ReviewBoardServer,
  item: ApprovedRequest,
  commit?: DiffCommit,
): Promise<DownloadedPatch> {
  const { request, diff } = item;
  const stored = await server.link((commit ?? diff).links.self.href).bytes("text/x-patch");
  const losses = readLosses(diff.extra_data, commit?.commit_id);
  const patch = restorePatch(stored, losses);

  const { files } = parsePatch(patch, { tolerant: true });
  const unsafe = new Set(
    files.flatMap(({ path, oldPath }) => [path, oldPath]).filter((path) => !isSafePath(path)),
  );
  if (unsafe.size > 0) {
    throw new Error(
      `The patch of review request ${request.id} names files outside the work tree, or inside its repository:\n` +
        listFiles([...unsafe]),
    );
  }
  const hasBinaries = files.some(({ binary, status }) => binary && status !== "deleted");
  const warnings: string[] = [];
  const binaries = hasBinaries ? await downloadBinaries(server, diff, commit, warnings) : [];
  return { patch: { diff: patch, binaries }, restored: losses.map(describeLoss), warnings };
}

/** The diff's commits, oldest first, each with its patch. */
export async function downloadSeries(
  server: ReviewBoardServer,
  item: ApprovedRequest,
): Promise<(DownloadedPatch & { commit: DiffCommit })[]> {
  const { commits } = item.diff.links;
  const series = commits ? await server.link(commits).all() : [];
  return mapInBatches(
    series.toSorted((a, b) => a.id - b.id),
    async (commit) => ({ commit, ...(await downloadPatch(server, item, commit)) }),
  );
}

/**
 * Returns the commit that the request was posted from. A request posted with commit history has no commit ID
 * of its own, so this uses the ID of its last commit.
 */
export async function findPostedTip(
  server: ReviewBoardServer,
  { request, diff }: ApprovedRequest,
): Promise<string | undefined> {
  const { commits } = diff.links;
  if (request.commit_id || !commits || !diff.commit_count) return request.commit_id || undefined;
  const series = await server.link(commits).all({ "only-fields": "id,commit_id", "only-links": "" });
  return series.toSorted((a, b) => a.id - b.id).at(-1)?.commit_id;
}

async function downloadBinaries(
  server: ReviewBoardServer,
  diff: Diff,
  commit: DiffCommit | undefined,
  warnings: string[],
): Promise<ServerPatch["binaries"]> {
  const query = { binary: true, "commit-id": commit?.commit_id };
  const files = diff.links.files ? await server.link(diff.links.files).all(query) : [];
  const download = async ({ dest_file, links }: FileDiff): Promise<ServerPatch["binaries"]> => {
    if (!links.dest_attachment) return [];
    const { absolute_url } = await server.link(links.dest_attachment).get();
    try {
      return [{ path: dest_file, content: await server.link(absolute_url).bytes() }];
    } catch (error) {
      // The diff names the file by its hash, so landing can use a copy from the local repository instead.
      warnings.push(
        `The server's copy of ${dest_file} could not be fetched, so it can land only if your repository has it. ${explainError(error)}`,
      );
      return [];
    }
  };
  return (await mapInBatches(files, download)).flat();
}

export async function mapInBatches<Item, Result>(
  items: Item[],
  map: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += CALLS_AT_ONCE) {
    results.push(...(await Promise.all(items.slice(at, at + CALLS_AT_ONCE).map(map))));
  }
  return results;
}
