import { ApiError, type Form, type Repository, type ReviewBoardServer } from "../../api/index.ts";
import { splitSections } from "../../domain/patch/sections.ts";
import { formatSize } from "../../domain/text/size.ts";
import { explainError } from "../explainError.ts";
import type { Change } from "./change.ts";

/** The server's error codes when its repository lacks the base revision: "file not found" and "parse error". */
const UNKNOWN_BASE = [207, 224];

export function asFile(bytes: Uint8Array | undefined, name: string): File | undefined {
  return bytes && new File([bytes as Uint8Array<ArrayBuffer>], name);
}

/** The form fields for a squashed diff. Validating and uploading take the same ones. */
export function diffForm(change: Change): Form {
  return {
    path: asFile(change.diff, "diff"),
    parent_diff_path: asFile(change.parentDiff, "parent_diff"),
    base_commit_id: change.baseCommitId,
    basedir: change.baseDir,
  };
}

/**
 * Asks the server to validate the change, without saving it. With commit history, returns the server's
 * `validation_info` for each commit, which the upload must send back.
 */
export async function checkChange(
  server: ReviewBoardServer,
  repository: Repository,
  change: Change,
): Promise<string[]> {
  checkSizes(change, server.root.capabilities.diffs?.max_diff_size || Number.POSITIVE_INFINITY);
  const validationInfo: string[] = [];
  try {
    if (!change.commits) {
      await server
        .at("diff_validation")
        .create({ repository: repository.id, ...diffForm(change) })
        .save();
    }
    for (const commit of change.commits ?? []) {
      const checked = await server
        .at<{ validation_info: string }>("commit_validation")
        .create()
        .save({
          repository: repository.id,
          commit_id: commit.id,
          parent_id: commit.parentId,
          diff: asFile(commit.diff, "diff"),
          parent_diff: asFile(change.parentDiff, "parent_diff"),
          base_commit_id: change.baseCommitId,
          validation_info: validationInfo.at(-1),
        });
      validationInfo.push(checked.validation_info);
    }
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 400) throw error;
    const hint = UNKNOWN_BASE.includes(error.code) && !error.payload.linenum;
    const advice = hint ? " Is the change based on a revision that the server's repository has?" : "";
    throw new Error(`The server cannot use this diff. ${explainError(error)}${advice}`);
  }
  return validationInfo;
}

function checkSizes({ diff, parentDiff, commits }: Change, limit: number): void {
  const uploads: [string, Uint8Array | undefined][] = [
    ["The parent diff", parentDiff],
    ...(commits ?? [{ id: "", diff }]).map((commit): [string, Uint8Array] => [
      commit.id ? `The diff of commit ${commit.id.slice(0, 8)}` : "The diff",
      commit.diff,
    ]),
  ];
  for (const [name, bytes] of uploads) {
    if (!bytes || bytes.length <= limit) continue;
    const [largest] = splitSections(bytes).sort((a, b) => b.hunks.length - a.hunks.length);
    const hint = largest?.path
      ? ` Its largest file is ${largest.path} (${formatSize(largest.hunks.length)}).`
      : "";
    throw new Error(
      `${name} is ${formatSize(bytes.length)}, over the server's limit of ${formatSize(limit)}.${hint}`,
    );
  }
}
