// Files that were deliberately left out of a review. They do not stop a branch from landing, but the user is
// always told.

import { parsePatch } from "../../domain/diff/parsePatch.ts";
import { excludeMatcher } from "../../domain/patch/exclude.ts";
import type { LeftOutRecord } from "../../domain/patch/leftOut.ts";
import { nameFiles } from "./errors.ts";
import type { BranchChange } from "./lander.ts";

/**
 * `.reviewboardrc` defines the exclude patterns, so a change to it must be reviewed even if the patterns
 * match it.
 */
const SETTINGS_FILE = /(?:^|\/)\.reviewboardrc$/;

/** Of the files in which a branch differs from the reviewed diff, those that the review left out. */
export function findLeftOut({ reviewed, leftOut }: BranchChange, differing: string[]): string[] {
  if (!leftOut || differing.length === 0) return [];
  const { files } = parsePatch(reviewed.diff, { tolerant: true });
  const shown = new Set(files.flatMap(({ path, oldPath }) => [path, oldPath]));
  const isExcluded = excludeMatcher(leftOut.patterns, "");
  return differing.filter(
    (path) =>
      !shown.has(path) && (leftOut.paths.includes(path) || (isExcluded(path) && !SETTINGS_FILE.test(path))),
  );
}

export function leftOutFileWarnings(paths: string[]): string[] {
  return paths.length > 0
    ? [`These files were left out of the review, and land with the branch: ${nameFiles(paths)}.`]
    : [];
}

/**
 * Warns that a patch lacks excluded files. A diff posted by Slipway has a `record` of those files. A diff
 * from rbt has none, so the warning lists the patterns instead.
 */
export function missingFromPatchWarnings(
  requestId: number,
  record: LeftOutRecord | undefined,
  patterns: string[],
): string[] {
  const start = `The patch of review request ${requestId} lacks`;
  const advice = "Land its branch to include them.";
  if (record) {
    const { paths } = record;
    return paths.length > 0
      ? [`${start} files that were left out of the review: ${nameFiles(paths)}. ${advice}`]
      : [];
  }
  return patterns.length > 0
    ? [`${start} any changes to files that EXCLUDE_PATTERNS leaves out (${patterns.join(", ")}). ${advice}`]
    : [];
}
