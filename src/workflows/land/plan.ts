import type { DiffCommit, ReviewBoardServer, ReviewRequest, User } from "../../api/index.ts";
import { readLeftOut } from "../../domain/patch/leftOut.ts";
import { findRepository } from "../findRepository.ts";
import type { WorkTreeInfo } from "../workTree.ts";
import {
  type DownloadedPatch,
  downloadPatch,
  downloadSeries,
  findPostedTip,
  mapInBatches,
} from "./download.ts";
import type { Change, Lander, LandJob, LandResult, NewCommit, Survey } from "./lander.ts";
import { missingFromPatchWarnings } from "./leftOut.ts";
import { commitMessageFor } from "./message.ts";
import type { LandOptions } from "./options.ts";
import { type ApprovedRequest, type Stack, staleApprovalWarning } from "./stack.ts";

/**
 * A stack (a request to land, with the open requests that it depends on) with its patches downloaded. Any
 * number of plans can be made from it without further calls.
 */
export interface FetchedStack extends Stack, LandContext {
  items: FetchedItem[];
  /** The commit that `target` was posted from, if the server knows. */
  postedTip?: string;
}

/** Who is landing, and what their work tree keeps out of reviews. */
export interface LandContext {
  username?: string;
  excludePatterns: string[];
}

interface FetchedItem extends ApprovedRequest, DownloadedPatch {
  /**
   * The diff's commits with their patches. Empty unless `needsHistory` asked for them and there are several.
   */
  series: Awaited<ReturnType<typeof downloadSeries>>;
}

export interface PlannedChange {
  request: ReviewRequest;
  change: Change;
  /**
   * The line endings and modes restored from the diff's `extra_data`. Reviewers did not see these, so show
   * them to the user.
   */
  restored: string[];
}

export interface LandPlan {
  options: LandOptions;
  /** In the order in which they land. */
  changes: PlannedChange[];
  /** Where the push goes. */
  remote?: string;
  remoteBranch: string;
  branchToDelete?: { name: string; tip: string };
  warnings: string[];
}

export async function fetchStack(
  server: ReviewBoardServer,
  stack: Stack,
  context: LandContext,
  needsHistory: (item: ApprovedRequest) => boolean,
): Promise<FetchedStack> {
  const fetching = mapInBatches(stack.items, async (item) => {
    const [whole, series, warnings] = await Promise.all([
      downloadPatch(server, item),
      item.diff.commit_count > 1 && needsHistory(item) ? downloadSeries(server, item) : [],
      staleApprovalWarning(server, item),
    ]);
    return { item: { ...item, ...whole, series }, warnings: [...warnings, ...whole.warnings] };
  });
  const [fetched, postedTip] = await Promise.all([fetching, findPostedTip(server, stack.target)]);
  return {
    ...context,
    target: stack.target,
    postedTip,
    items: fetched.map(({ item }) => item),
    warnings: [...stack.warnings, ...fetched.flatMap(({ warnings }) => warnings)],
  };
}

/** Throws if the request is not for the work tree's repository. Returns a warning if that is unknown. */
export async function checkRepository(
  server: ReviewBoardServer,
  request: ReviewRequest,
  info: WorkTreeInfo,
  name?: string,
): Promise<string[]> {
  const theirs = request.links.repository;
  // Only warn if no repository is found: the server does not know a fork's address, yet landing from a fork
  // must work.
  const ours = await findRepository(server, info, name).catch(() => undefined);
  if (!ours) return [`Could not confirm that this work tree belongs to the repository "${theirs?.title}".`];
  if (ours.repository.links.self.href === theirs?.href) return [];
  throw new Error(
    `Review request ${request.id} is for the repository "${theirs?.title}", but this is "${ours.repository.name}".`,
  );
}

export function checkOptions({ source, destination, close, push }: Omit<LandOptions, "requestId">): void {
  if (source === destination) {
    throw new Error(`"${source}" cannot land on itself. Name another branch or another destination.`);
  }
  if (close && !push)
    throw new Error("--close needs --push: the closed request names a commit that others can see.");
}

export function planLanding(fetched: FetchedStack, survey: Survey, options: LandOptions): LandPlan {
  const { username, excludePatterns } = fetched;
  const { source, squash } = options;
  const branch = source !== undefined && survey.source ? { name: source, tip: survey.source.tip } : undefined;
  const warnings = [...fetched.warnings, ...survey.warnings];

  const changes = fetched.items.map(
    ({ request, diff, submitter, patch, restored, series }): PlannedChange => {
      const base = { requestId: request.id, requestUrl: request.absolute_url, reviewed: patch };
      const message = commitMessageFor(request);
      const record = readLeftOut(diff.extra_data);
      if (branch && request.id === options.requestId) {
        // People mostly land their own branches, so if the server lacks the submitter's full name, the author
        // comes from the local settings.
        const author = submitter.fullname ? authorOf(submitter) : undefined;
        const kind = squash ? "squash" : "merge";
        const from = { branch: branch.name, tip: branch.tip, postedTip: fetched.postedTip };
        // The owner can edit the list of left-out files after approval, so trust it only when the owner is
        // the one landing.
        const isTrusted = record?.tip === branch.tip && submitter.username === username;
        const leftOut = { patterns: excludePatterns, paths: isTrusted ? record.paths : [] };
        return {
          request,
          restored,
          change: { ...base, ...from, kind, leftOut, commit: { message, author } },
        };
      }
      warnings.push(...missingFromPatchWarnings(request.id, record, excludePatterns));
      if (squash || series.length === 0) {
        const author = authorOf(submitter);
        if (!author)
          warnings.push(`The server does not give ${submitter.username}'s address, so you are the author.`);
        return { request, restored, change: { ...base, kind: "patch", commits: [{ message, author }] } };
      }
      const commits = series.map(({ commit, patch }) => ({ patch, ...commitAsPosted(commit) }));
      const all = new Set([...restored, ...series.flatMap((each) => each.restored)]);
      return { request, restored: [...all], change: { ...base, kind: "patch", commits } };
    },
  );

  const branchToDelete = options.deleteBranch && survey.source?.deletable ? branch : undefined;
  const { remote, remoteBranch = options.destination } = survey;
  return { options, changes, remote, remoteBranch, branchToDelete, warnings };
}

export function authorOf({ fullname, username, email }: User): NewCommit["author"] {
  return email ? { name: fullname || username, email } : undefined;
}

export function commitAsPosted(commit: DiffCommit): NewCommit {
  return {
    message: commit.commit_message.trimEnd(),
    author: { name: commit.author_name, email: commit.author_email, date: commit.author_date },
  };
}

/** The commits that a change makes, whose messages can be edited. */
export function commitsOf({ change }: PlannedChange): NewCommit[] {
  return change.kind === "patch" ? change.commits : [change.commit];
}

/**
 * Returns the plan with new commit messages. `messageFor` is called with each commit and its index in its
 * change.
 */
export function withMessages(
  plan: LandPlan,
  messageFor: (commit: NewCommit, planned: PlannedChange, index: number) => string,
): LandPlan {
  const changes = plan.changes.map((planned): PlannedChange => {
    const { change } = planned;
    const edit = <Commit extends NewCommit>(commit: Commit, index: number): Commit => {
      const message = messageFor(commit, planned, index).trim();
      if (message) return { ...commit, message };
      throw new Error(`A commit message for review request ${change.requestId} is empty.`);
    };
    return change.kind === "patch"
      ? { ...planned, change: { ...change, commits: change.commits.map(edit) } }
      : { ...planned, change: { ...change, commit: edit(change.commit, 0) } };
  });
  return { ...plan, changes };
}

export function jobFor({ options, changes }: LandPlan): LandJob {
  const { destination, push, allowUnreviewed } = options;
  return { destination, push, allowUnreviewed, dryRun: false, changes: changes.map(({ change }) => change) };
}

/** Makes the plan's commits and throws them away, to find conflicts and unreviewed files early. */
export function dryRunLanding(lander: Lander, plan: LandPlan, signal?: AbortSignal): Promise<LandResult> {
  return lander.land({ ...jobFor(plan), dryRun: true }, { signal });
}

/** The warnings from a landing or a dry run, including any unreviewed files that it lets through. */
export function resultWarnings({ changes, options }: LandPlan, result: LandResult): string[] {
  const unreviewed = result.changes.flatMap(({ unreviewed: paths }, index) =>
    paths.length > 0 && options.allowUnreviewed
      ? [`Review request ${changes[index]?.request.id} lands with unreviewed changes in ${paths.join(", ")}.`]
      : [],
  );
  return [...result.warnings, ...unreviewed];
}
