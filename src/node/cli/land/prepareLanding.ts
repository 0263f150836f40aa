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
  const named = flags.reviewRequestId;
  if (!flags.dest)
    throw new Error("Name the destination branch with --dest, or LAND_DEST_BRANCH in .reviewboardrc.");
  const workTree = await context.openWorkTree();
  const info = await workTree.describe();
  const lander = await openLander(info, terminal.debug);

  const isLocal = branch !== undefined || !named || flags.local;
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
  const clues = named ? undefined : readClues(flags, workTree, source);
  const starting = [lander.survey(choices), context.connect(workTree, named?.server)] as const;
  // The clues are needed only later, so the branch is read while the server answers.
  clues?.catch(() => {});
  // Wait for both before throwing, so that an error is not printed in the middle of a password prompt.
  await Promise.allSettled(starting);
  const survey = await starting[0];
  const signedIn = await starting[1];
  const { server, username } = signedIn;
  const requestId = clues ? await findRequest(context, signedIn, info, clues) : Number(named?.id);
  const stack = await loadStack(server, requestId, choices.recursive);
  const { request, diff } = stack.target;
  if (named?.revision !== undefined && named.revision !== diff.revision) {
    throw new Error(
      `Only the latest diff can land, and that is revision ${diff.revision}, not ${named.revision}.`,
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
    // A request that was found by matching is in this repository.
    named ? checkRepository(server, request, info, flags.repository) : [],
  ]);
  fetched.warnings.push(...warnings);
  return { server, lander, stack, plan: planLanding(fetched, survey, { ...choices, requestId }) };
}

/** What the branch says about which request it belongs to. */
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
  reading: Promise<LocalChangeInfo>,
): Promise<number> {
  const [{ repository }, clues] = await Promise.all([
    findRepository(server, info, flags.repository),
    reading,
  ]);
  const matches = await matchRequest(server, { username, repositoryId: repository.id }, clues);
  const match = await chooseRequest(matches, "Land", terminal);
  if (match) return match.id;
  throw new Error(
    `Could not tell which review request "${clues.branch}" belongs to. Name it with -r ID --local.`,
  );
}
