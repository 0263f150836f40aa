/** Files that were kept out of a review on purpose: they are no reason to refuse a branch, but are always named. */
import { parsePatch } from "../../domain/diff/parsePatch.ts";
import { excludeMatcher } from "../../domain/patch/exclude.ts";
import type { LeftOutRecord } from "../../domain/patch/leftOut.ts";
import { nameFiles } from "./errors.ts";
import type { BranchChange } from "./lander.ts";

/** It sets the patterns, so they cannot excuse a change to it. */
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

export function landsUnseenWarnings(paths: string[]): string[] {
  return paths.length > 0
    ? [`These files were left out of the review, and land with the branch: ${nameFiles(paths)}.`]
    : [];
}

/** Only Slipway keeps a record, so for a diff that rbt posted, the patterns are all that is known. */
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
