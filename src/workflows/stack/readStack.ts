// Reads a range of a work tree as a stack: a change for each commit.

import { isEmptyToServer } from "../../domain/patch/losses.ts";
import { splitSections } from "../../domain/patch/sections.ts";
import { type Fingerprint, fingerprintOf } from "../../domain/stack/fingerprint.ts";
import { hashText, textsOf } from "../../domain/stack/followMessage.ts";
import type { LocalCommit } from "../../domain/stack/match.ts";
import { stampedUrls } from "../../domain/text/commitMessage.ts";
import { mapInBatches } from "../land/download.ts";
import { type Change, readChange } from "../post/change.ts";
import type { Commit, DiffOptions, Range, RangeQuery, WorkTree, WorkTreeInfo } from "../workTree.ts";

/** A new request costs about a dozen calls, and a signed-in user has 1,000 an hour. */
export const MAX_STACK_COMMITS = 50;
/** Keeps the record on each request small. */
const MAX_RECORDED_FILES = 20;

export interface StackCommit {
  id: string;
  message: string;
  summary: string;
  traits: LocalCommit;
  change: Change;
  fingerprint: Fingerprint;
}

export interface LocalStack {
  /** The bottom one first. */
  commits: StackCommit[];
  /** The unpushed commits under the range. They are not posted, but the stack depends on their requests. */
  beneath: LocalCommit[];
  /** The commit that the range starts from. */
  start: string;
  /** The newest commit under the stack that the server's repository has. */
  base: string;
  branch: string;
  localBranches: string[];
  /** False if revisions were named, so that the stack may go on above them. */
  reachesTop: boolean;
  warnings: string[];
}

export function canPostStack({ system }: WorkTreeInfo): boolean {
  return system === "git" || system === "mercurial";
}

export function describeCommit({ id, summary }: Pick<StackCommit, "id" | "summary">): string {
  return `${id.slice(0, 8)} "${summary}"`;
}

export async function readStack(
  workTree: WorkTree,
  query: RangeQuery,
  options: DiffOptions,
): Promise<LocalStack> {
  const info = await workTree.describe(query);
  if (!canPostStack(info) || !workTree.commits)
    throw new Error("Only plain Git and Mercurial work trees can be posted as a stack.");
  const [range, branches = []] = await Promise.all([workTree.resolve(query), workTree.branches?.()]);
  const [all, beneath] = await Promise.all([
    workTree.commits(range),
    range.parentBase ? workTree.commits({ base: range.parentBase, tip: range.base }) : [],
  ]);
  requireOneLine(all, range);

  const base = range.parentBase ?? range.base;
  const warnings = [...(range.warnings ?? [])];
  const read = await mapInBatches(all, (commit) => {
    const parent = commit.parents[0] ?? range.base;
    const own = { base: parent, tip: commit.id, commitId: commit.id };
    return readCommit(workTree, commit, { ...own, parentBase: parent === base ? undefined : base }, options);
  });
  for (const [index, { id, message }] of all.entries()) {
    if (read[index]) continue;
    const name = describeCommit({ id, summary: textsOf(message).summary });
    warnings.push(`Commit ${name} has nothing that the server can show, so it gets no request.`);
  }
  const commits = read.filter((commit) => commit !== undefined);
  if (commits.length === 0) throw new Error("None of these commits has anything that the server can show.");
  return {
    commits,
    beneath: beneath.slice(-MAX_STACK_COMMITS).map((commit) => traitsOf(commit)),
    start: range.base,
    base,
    branch: info.bookmark ?? info.branch ?? "",
    localBranches: branches.flatMap(({ name, remote }) => (remote ? [] : name)),
    reachesTop: query.revisions.length === 0,
    warnings,
  };
}

function requireOneLine(commits: Commit[], { base, baseName }: Range): void {
  if (commits.length === 0)
    throw new Error(baseName ? `No commit is ahead of ${baseName}.` : "This range has no commits.");
  if (commits.length > MAX_STACK_COMMITS) {
    throw new Error(
      `A stack can have at most ${MAX_STACK_COMMITS} commits, and this has ${commits.length}. Check its base, or post a part of it.`,
    );
  }
  const merge = commits.find(({ parents }) => parents.length > 1);
  if (merge)
    throw new Error(`Commit ${merge.id.slice(0, 8)} is a merge, which a stack cannot have. Rebase first.`);
  if (commits.some(({ parents: [parent = base] }, index) => parent !== (commits[index - 1]?.id ?? base)))
    throw new Error("These commits do not follow on from the base. Rebase first.");
}

async function readCommit(
  workTree: WorkTree,
  commit: Commit,
  range: Range,
  options: DiffOptions,
): Promise<StackCommit | undefined> {
  const patch = await workTree.diff(range, options);
  if (isEmptyToServer(patch.diff)) return undefined;
  const fingerprint = fingerprintOf(patch.diff, range.base);
  const paths = splitSections(patch.diff).flatMap(({ path }) => path ?? []);
  return {
    id: commit.id,
    message: commit.message,
    summary: textsOf(commit.message).summary,
    traits: traitsOf(commit, fingerprint.change, paths),
    change: await readChange({ ...workTree, diff: async () => patch }, range, options, "none"),
    fingerprint,
  };
}

export function traitsOf({ id, message, author }: Commit, change = "", paths: string[] = []): LocalCommit {
  return {
    commit: id,
    subject: hashText(textsOf(message).summary),
    authored: hashText(`${author.email} ${Date.parse(author.date)}`),
    change,
    files: paths.slice(0, MAX_RECORDED_FILES).map(hashText),
    stamps: stampedUrls(message),
  };
}
