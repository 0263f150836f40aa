import type { ReviewBoardServer } from "../../../api/index.ts";
import { findRepository } from "../../../workflows/findRepository.ts";
import type { Lander } from "../../../workflows/land/lander.ts";
import {
  checkOptions,
  checkRepository,
  fetchStack,
  type LandPlan,
  planLanding,
} from "../../../workflows/land/plan.ts";
import { loadStack, type Stack } from "../../../workflows/land/stack.ts";
import { type LocalChangeInfo, matchRequest } from "../../../workflows/matchRequest.ts";
import type { WorkTree, WorkTreeInfo } from "../../../workflows/workTree.ts";
import { openLander } from "../../vcs/landers.ts";
import { chooseRequest } from "../shared/chooseRequest.ts";
import type { SignedIn } from "../shared/connect.ts";
import type { CommandContext } from "../shared/runCommand.ts";
import type { LandFlags } from "./options.ts";

export interface PreparedLanding {
  server: ReviewBoardServer;
  lander: Lander;
  stack: Stack;
  plan: LandPlan;
}

/** Turns a command line into a plan, changing nothing. */
export async function prepareLanding(
  context: CommandContext<LandFlags>,
  branch: string | undefined,
): Promise<PreparedLanding> {
  const { options: flags, terminal } = context;
  const namedRequest = flags.reviewRequestId;
  if (!flags.dest)
    throw new Error("Name the destination branch with --dest, or LAND_DEST_BRANCH in .reviewboardrc.");
  const workTree = await context.openWorkTree();
  const info = await workTree.describe();
  const lander = await openLander(info, terminal.debug);

  const isLocal = branch !== undefined || !namedRequest || flags.local;
  const source = isLocal ? (branch ?? info.bookmark ?? info.branch) : undefined;
  const choices = {
    destination: flags.dest,
    source,
    squash: flags.squash ?? false,
    push: flags.push ?? false,
    close: flags.close ?? false,
    deleteBranch: flags.deleteBranch ?? true,
    recursive: flags.recursive ?? false,
    allowUnreviewed: flags.allowUnreviewed ?? false,
  };
  checkOptions(choices);

  terminal.status("Checking with the server");
  const clues = namedRequest ? undefined : readClues(flags, workTree, source);
  const starting = [lander.survey(choices), context.connect(workTree, namedRequest?.server)] as const;
  // `clues` is awaited later, so that the branch is read while the server answers. Until then, a failure must
  // not count as unhandled.
  clues?.catch(() => {});
  // Wait for both before throwing, so that an error is not printed in the middle of a password prompt.
  await Promise.allSettled(starting);
  const survey = await starting[0];
  const signedIn = await starting[1];
  const { server, username } = signedIn;
  const requestId = clues ? await findRequest(context, signedIn, info, clues) : Number(namedRequest?.id);
  const stack = await loadStack(server, requestId, choices.recursive);
  const { request, diff } = stack.target;
  if (namedRequest?.revision !== undefined && namedRequest.revision !== diff.revision) {
    throw new Error(
      `Only the latest diff can land, and that is revision ${diff.revision}, not ${namedRequest.revision}.`,
    );
  }
  const excludePatterns = context.settings.list("EXCLUDE_PATTERNS") ?? [];
  const [fetched, warnings] = await Promise.all([
    fetchStack(
      server,
      stack,
      { username, excludePatterns },
      (item) => !choices.squash && !(isLocal && item === stack.target),
    ),
    // Only a request named with -r needs this check: matching searches this repository alone.
    namedRequest ? checkRepository(server, request, info, flags.repository) : [],
  ]);
  fetched.warnings.push(...warnings);
  return { server, lander, stack, plan: planLanding(fetched, survey, { ...choices, requestId }) };
}

/** Reads the branch's commit messages and commit ID, from which its review request can be found. */
async function readClues(
  flags: LandFlags,
  workTree: WorkTree,
  branch: string | undefined,
): Promise<LocalChangeInfo> {
  const query = { revisions: [], branch, trackingBranch: flags.trackingBranch };
  const range = await workTree.resolve(query).catch(() => workTree.resolve({ ...query, parent: flags.dest }));
  return { message: await workTree.message?.(range), commitId: range.commitId, branch };
}

async function findRequest(
  { options: flags, terminal }: CommandContext<LandFlags>,
  { server, username }: SignedIn,
  info: WorkTreeInfo,
  pendingClues: Promise<LocalChangeInfo>,
): Promise<number> {
  const [{ repository }, clues] = await Promise.all([
    findRepository(server, info, flags.repository),
    pendingClues,
  ]);
  const matches = await matchRequest(server, { username, repositoryId: repository.id }, clues);
  const match = await chooseRequest(matches, "Land", terminal);
  if (match) return match.id;
  throw new Error(
    `Could not tell which review request "${clues.branch}" belongs to. Name it with -r ID --local.`,
  );
}
