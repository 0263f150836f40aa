import { findRepository } from "../../../workflows/findRepository.ts";
import { openRequests, rankRequests } from "../../../workflows/matchRequest.ts";
import { requestOfBranch } from "../../../workflows/patch/checkout.ts";
import type { WorkTree } from "../../../workflows/workTree.ts";
import { chooseRequest } from "../shared/chooseRequest.ts";
import type { SignedIn } from "../shared/connect.ts";
import type { SharedOptions } from "../shared/options.ts";
import type { CommandContext } from "../shared/runCommand.ts";
import { terminalLine } from "../terminalText.ts";

/** The number of the request that the current branch was posted as, or was checked out from. */
export async function findBranchRequest(
  { options, terminal }: CommandContext<SharedOptions>,
  { server, username }: SignedIn,
  workTree: WorkTree,
): Promise<number> {
  const query = { revisions: [], trackingBranch: options.trackingBranch };
  const info = await workTree.describe(query);
  const branch = info.bookmark ?? info.branch;
  const checkedOut = requestOfBranch(branch);
  if (checkedOut) return checkedOut;

  const [{ repository }, range] = await Promise.all([
    findRepository(server, info, options.repository),
    workTree.resolve(query).catch(() => undefined),
  ]);
  const [requests, message] = await Promise.all([
    openRequests(server, { username, repositoryId: repository.id }),
    range && workTree.message?.(range),
  ]);
  const matches = rankRequests(requests, { message, commitId: range?.commitId, branch });
  // Fixing issues adds commits, after which only the branch's name is as it was posted.
  const fromBranch = requests.filter(
    ({ localBranch }) => localBranch === branch && branch !== undefined && branch !== "HEAD",
  );
  const found = matches.sure ?? (fromBranch.length === 1 ? fromBranch[0] : undefined);
  // An editor or a script that runs this cannot answer a question.
  const chosen = found ?? (terminal.canPrompt ? await chooseRequest(matches, "Use", terminal) : undefined);
  if (chosen) return chosen.id;
  const candidates = matches.likely.map(({ id, summary }) => `\n  ${id}  ${terminalLine(summary)}`).join("");
  throw new Error(`Could not tell which review request this work belongs to. Give its number.${candidates}`);
}
