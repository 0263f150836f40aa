import { parsePatch } from "../../domain/diff/parsePatch.ts";
import { type LeftOutRecord, recordLeftOut } from "../../domain/patch/leftOut.ts";
import { isEmptyToServer } from "../../domain/patch/losses.ts";
import { fromByteString, splitSections, toByteString } from "../../domain/patch/sections.ts";
import type { Commit, DiffOptions, Patch, Range, WorkTree } from "../workTree.ts";
import { readGivenPatch } from "./givenPatch.ts";

/** Fifty times the server's default limit. It stops a file chosen by mistake from filling the memory. */
export const MAX_PATCH_BYTES = 100 * 1024 * 1024;
/** Each commit costs two calls, and a signed-in user has 1,000 an hour. */
const MAX_COMMITS = 250;
/** How many diff programs run in parallel. Most of their time goes into starting up. */
const DIFFS_AT_ONCE = 8;

/** What gets uploaded. */
export interface Change extends Patch {
  baseDir?: string;
  commitId?: string;
  leftOutRecord?: LeftOutRecord;
  /** True if the user supplied the patch. Unlike a diff that we made, it may not apply. */
  isGiven?: boolean;
  /** Present if each commit is uploaded separately. */
  commits?: CommitDiff[];
}

export interface CommitDiff extends Omit<Commit, "parents"> {
  parentId: string;
  diff: Uint8Array;
}

/** With "preferred", a history that the server cannot keep is squashed; with "required" it is an error. */
export type HistoryChoice = "none" | "preferred" | "required";

export async function readChange(
  workTree: WorkTree,
  range: Range,
  options: DiffOptions,
  history: HistoryChoice,
): Promise<Change> {
  if (history === "required" && !workTree.commits) {
    throw new Error("This version control system cannot be posted with history.");
  }
  const [patch, commits] = await Promise.all([
    workTree.diff(range, options),
    history === "none" ? undefined : workTree.commits?.(range),
  ]);
  const isFiltered = Boolean(options.include?.length || options.exclude?.length);
  const warnings = [...(range.warnings ?? []), ...(patch.warnings ?? [])];
  // With exclude patterns, record the left-out files even if there are none, so that landing knows that
  // nothing is missing.
  const { leftOut } = patch;
  const needsRecord = leftOut && (leftOut.length > 0 || options.exclude?.length);
  // With files left out, the diff no longer equals the commit, so it does not get the commit's ID.
  const change = {
    ...patch,
    baseDir: options.baseDir,
    commitId: isFiltered ? undefined : range.commitId,
    leftOutRecord: needsRecord ? recordLeftOut(range.tip, leftOut) : undefined,
    warnings,
  };
  if (isEmptyToServer(patch.diff)) throw new Error(whyEmpty(change, range, isFiltered));
  if (!commits) return change;

  const obstacle = obstacleToHistory(commits, range);
  if (obstacle && history === "required") throw new Error(`${obstacle} Post it squashed, with -S.`);
  if (obstacle) return { ...change, warnings: [...warnings, `${obstacle} The change is squashed.`] };

  const diffOf = async (base: string, tip: string): Promise<Uint8Array> =>
    (await workTree.diff({ base, tip }, options)).diff;
  const kept = await diffEachCommit(commits, diffOf);
  const folded = commits.filter(({ id }) => !kept.some((commit) => commit.id === id));
  for (const { id } of folded)
    warnings.push(`Commit ${id.slice(0, 8)} has nothing to show and is not listed.`);
  return { ...change, commitId: undefined, commits: kept };
}

/** Makes a change from a patch file or a mail, in any supported encoding. */
export function changeFromPatch(diff: Uint8Array, parentDiff?: Uint8Array): Change {
  const change = {
    diff: readGivenPatch(diff),
    parentDiff: parentDiff && readGivenPatch(parentDiff),
    isGiven: true,
  };
  if (isEmptyToServer(change.diff)) throw new Error(whyEmpty(change));
  return change;
}

/** A patch without some of its files. */
export function withoutFiles(patch: Uint8Array, paths: ReadonlySet<string>): Uint8Array {
  if (paths.size === 0) return patch;
  const { bytes, files } = parsePatch(patch);
  const kept = files
    .filter(({ path }) => !paths.has(path))
    .map(({ start, end }) => bytes.subarray(start, end));
  return fromByteString([bytes.subarray(0, files[0]?.start), ...kept].map(toByteString).join(""));
}

function whyEmpty({ diff, warnings = [] }: Change, range?: Range, isFiltered = false): string {
  const reasons = [
    splitSections(diff).some(({ path }) => path) && "Only file modes change, and the server needs more.",
    range?.base === range?.tip && range?.baseName && `No commit is ahead of ${range.baseName}.`,
    isFiltered && "Check the files that are included and excluded.",
  ];
  return ["There don't seem to be any diffs!", ...reasons, ...warnings].filter(Boolean).join(" ");
}

function obstacleToHistory(commits: Commit[], range: Range): string | undefined {
  if (commits.length > MAX_COMMITS) return `A history can have at most ${MAX_COMMITS} commits.`;
  if (commits.some(({ parents }) => parents.length > 1))
    return "The server cannot keep a history with a merge.";
  if (commits[0]?.parents[0] !== range.base) return "These commits do not follow on from the base.";
  const people = commits.flatMap(({ author, committer = author }) => [author, committer]);
  if (people.some(({ name, email }) => !name || !email)) return "A commit lacks a name or an e-mail address.";
  return undefined;
}

/** The server refuses a commit in which it finds no file, so such a commit is folded into its neighbour. */
async function diffEachCommit(
  commits: Commit[],
  diffOf: (base: string, tip: string) => Promise<Uint8Array>,
): Promise<CommitDiff[]> {
  const own: CommitDiff[] = [];
  for (let at = 0; at < commits.length; at += DIFFS_AT_ONCE) {
    const batch = commits
      .slice(at, at + DIFFS_AT_ONCE)
      .map(async ({ parents: [parentId = ""], ...commit }) => ({
        ...commit,
        parentId,
        diff: await diffOf(parentId, commit.id),
      }));
    own.push(...(await Promise.all(batch)));
  }

  const kept = own.filter(({ diff }) => !isEmptyToServer(diff));
  for (const [index, commit] of kept.entries()) {
    const parentId = kept[index - 1]?.id ?? own[0]?.parentId ?? commit.parentId;
    const tip = (index === kept.length - 1 ? own.at(-1)?.id : undefined) ?? commit.id;
    if (parentId !== commit.parentId || tip !== commit.id) {
      kept[index] = { ...commit, parentId, diff: await diffOf(parentId, tip) };
    }
  }
  return kept;
}
