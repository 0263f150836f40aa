import type { Diff, DiffCommit, ReviewBoardServer } from "../../api/index.ts";
import { type BinarySide, fetchPatch, listCommits, mapInBatches } from "../land/download.ts";
import type { NewCommit } from "../land/lander.ts";
import { commitAsPosted } from "../land/plan.ts";
import { type ChosenDiff, commitForRequest } from "./chooseDiff.ts";
import type { PatchEdits, PatchJob, PatchStep } from "./patcher.ts";

/** Git needs at least this much of a hash, too. */
const SHORTEST_COMMIT_ID = 4;

export interface PatchOptions extends PatchEdits {
  /** What becomes of the patches. "checkout" commits them as their author did. */
  use: "print" | "apply" | "commit" | "checkout";
  squash?: boolean;
  /** Takes only these commits, each named by its hash or the start of it. */
  commitIds?: string[];
}

export interface PatchPlan {
  job: PatchJob;
  /** The commits that the steps were made from, in the same order. Empty if the one step is the whole diff. */
  commits: DiffCommit[];
  /** How many patches the job stands for: one for each commit, unless they are squashed. */
  patchCount: number;
  warnings: string[];
}

/** Downloads the patches that the options ask for. */
export async function planPatch(
  server: ReviewBoardServer,
  chosen: ChosenDiff,
  { use, squash, commitIds, ...edits }: PatchOptions,
): Promise<PatchPlan> {
  const { request, diff } = chosen;
  const warnings = [...chosen.warnings];
  if (squash && commitIds) warnings.push("--squash does not go with --commit-ids, so it is ignored.");
  const makesCommits = use === "commit" || use === "checkout";
  // Without commits to make, the whole diff gives the same files in one call, and is what reviewers see. As in
  // rbt, a single commit gets the request's message, except in a checkout.
  const hasSeries = diff.commit_count > (use === "checkout" ? 0 : 1);
  const isSeries = commitIds !== undefined || (!squash && use !== "apply" && hasSeries);
  const side: BinarySide = use === "print" || edits.skipBinaries ? "none" : edits.revert ? "old" : "new";
  const download = async (commit?: DiffCommit): Promise<PatchStep> => {
    const { patch, warnings: problems } = await fetchPatch(server, diff, commit, side);
    warnings.push(...problems);
    if (!makesCommits) return { patch };
    const made = commit ? commitAsPosted(commit) : commitForRequest(chosen);
    if (!made.author)
      warnings.push(
        `The server does not give ${chosen.submitter.username}'s address, so you are the author.`,
      );
    if (use === "checkout") return { patch, commit: asOriginal(made, diff, commit) };
    return { patch, commit: edits.revert ? asRevert(made) : made };
  };
  const downloadSeries = async (): Promise<[DiffCommit[], PatchStep[]]> => {
    if (!isSeries) return [[], [await download()]];
    const picked = pickCommits(await listCommits(server, diff), commitIds);
    const commits = edits.revert ? picked.toReversed() : picked;
    return [commits, await mapInBatches(commits, download)];
  };

  const [[commits, steps], whole] = await Promise.all([
    downloadSeries(),
    isSeries && !commitIds && makesCommits ? fetchPatch(server, diff, undefined, side) : undefined,
  ]);
  return {
    job: { ...edits, requestId: request.id, steps, whole: whole?.patch, diffFolder: diff.basedir },
    commits,
    patchCount: commits.length || (squash ? 1 : diff.commit_count || 1),
    warnings,
  };
}

/** With its committer and dates, a commit gets the same hash in every checkout, and usually its author's hash. */
function asOriginal(made: NewCommit, diff: Diff, commit?: DiffCommit): PatchStep["commit"] {
  const author = made.author && { date: diff.timestamp, ...made.author };
  const { committer_name: name, committer_email: email, committer_date: date } = commit ?? {};
  return { ...made, author, committer: name && email && date ? { name, email, date } : author };
}

function asRevert({ message, author }: NewCommit): NewCommit {
  return { message: `[Revert] ${message}`, author: author && { name: author.name, email: author.email } };
}

function pickCommits(commits: DiffCommit[], ids: string[] | undefined): DiffCommit[] {
  if (!ids) return commits;
  if (commits.length === 0) throw new Error("--commit-ids needs a diff that was posted with its commits.");
  const matches = (id: string): DiffCommit[] =>
    commits.filter(({ commit_id }) =>
      id.length < SHORTEST_COMMIT_ID ? commit_id === id : commit_id.startsWith(id),
    );
  const unknown = ids.filter((id) => matches(id).length !== 1);
  if (unknown.length > 0)
    throw new Error(`These do not name exactly one commit of the diff: ${unknown.join(", ")}.`);
  const picked = new Set(ids.flatMap(matches));
  return commits.filter((commit) => picked.has(commit));
}
