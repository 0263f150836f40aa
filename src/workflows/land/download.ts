import type { Diff, DiffCommit, FileDiff, ReviewBoardServer } from "../../api/index.ts";
import { parsePatch } from "../../domain/diff/parsePatch.ts";
import { describeLoss, readLosses, restorePatch } from "../../domain/patch/losses.ts";
import { explainError } from "../explainError.ts";
import type { ServerPatch } from "./lander.ts";
import { requireSafePaths } from "./safePath.ts";
import type { ApprovedRequest } from "./stack.ts";

/** Keeps a long series, or a change with many pictures, from flooding the server. */
const CALLS_AT_ONCE = 6;

export interface DownloadedPatch {
  patch: ServerPatch;
  /** Descriptions of the line endings and modes that were restored from the diff's `extra_data`. */
  restored: string[];
  warnings: string[];
}

/** Which version of the binary files to download with a patch. */
export type BinarySide = "new" | "old" | "none";

/** Downloads the patch of the whole diff, or of one commit if `commit` is given. Its paths are not checked. */
export async function fetchPatch(
  server: ReviewBoardServer,
  diff: Diff,
  commit?: DiffCommit,
  side: BinarySide = "new",
): Promise<DownloadedPatch> {
  const stored = await server.link((commit ?? diff).links.self.href).bytes("text/x-patch");
  const losses = readLosses(diff.extra_data, commit?.commit_id);
  const patch = restorePatch(stored, losses);

  const hasBinaries =
    side !== "none" &&
    parsePatch(patch, { tolerant: true }).files.some(
      ({ binary, status }) => binary && status !== (side === "new" ? "deleted" : "added"),
    );
  const warnings: string[] = [];
  const binaries = hasBinaries ? await downloadBinaries(server, { diff, commit, side }, warnings) : [];
  return { patch: { diff: patch, binaries }, restored: losses.map(describeLoss), warnings };
}

/** Like `fetchPatch`, but throws if the patch names a file that must not be written. */
export async function downloadPatch(
  server: ReviewBoardServer,
  { request, diff }: ApprovedRequest,
  commit?: DiffCommit,
): Promise<DownloadedPatch> {
  const downloaded = await fetchPatch(server, diff, commit);
  requireSafePaths(parsePatch(downloaded.patch.diff, { tolerant: true }).files, request.id);
  return downloaded;
}

/** The diff's commits, oldest first. */
export async function listCommits(server: ReviewBoardServer, diff: Diff): Promise<DiffCommit[]> {
  const link = diff.links.commits ?? diff.links.draft_commits;
  const commits = link && diff.commit_count > 0 ? await server.link(link).all() : [];
  return commits.toSorted((a, b) => a.id - b.id);
}

/** The diff's commits, oldest first, each with its patch. */
export async function downloadSeries(
  server: ReviewBoardServer,
  item: ApprovedRequest,
): Promise<(DownloadedPatch & { commit: DiffCommit })[]> {
  return mapInBatches(await listCommits(server, item.diff), async (commit) => ({
    commit,
    ...(await downloadPatch(server, item, commit)),
  }));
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
  { diff, commit, side }: { diff: Diff; commit?: DiffCommit; side: BinarySide },
  warnings: string[],
): Promise<ServerPatch["binaries"]> {
  const query = { binary: true, "commit-id": commit?.commit_id };
  const list = diff.links.files ?? diff.links.draft_files;
  const files = list ? await server.link(list).all(query) : [];
  const download = async ({ dest_file, links }: FileDiff): Promise<ServerPatch["binaries"]> => {
    const attachment = side === "old" ? links.source_attachment : links.dest_attachment;
    if (!attachment) return [];
    const { absolute_url } = await server.link(attachment).get();
    try {
      return [{ path: dest_file, content: await server.link(absolute_url).bytes() }];
    } catch (error) {
      // The diff names the file by its hash, so landing can use a copy from the local repository instead.
      warnings.push(
        `The server's copy of ${dest_file} could not be fetched, so it can be used only if your repository has it. ${explainError(error)}`,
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
