import { type Command, Option } from "commander";
import { explainError } from "../../../workflows/explainError.ts";
import { checkRepository } from "../../../workflows/land/plan.ts";
import { describeCheckout, planCheckout } from "../../../workflows/patch/checkout.ts";
import { chooseDiff } from "../../../workflows/patch/chooseDiff.ts";
import { openPatcher } from "../../vcs/patch/openPatcher.ts";
import { abortOnInterrupt } from "../abortOnInterrupt.ts";
import { diffOptions, type PatchFlags } from "../patch/options.ts";
import { parseRequestWithDiff, type RequestName } from "../requestName.ts";
import { addSharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

async function checkout(
  context: CommandContext<PatchFlags & { branch?: string }>,
  name: RequestName,
): Promise<void> {
  const { options: flags, terminal, json } = context;
  const workTree = await context.openWorkTree();
  const info = await workTree.describe();
  const patcher = await openPatcher(info, { cwd: process.cwd(), debug: terminal.debug });
  if (!patcher.checkOut)
    throw new Error(`Checking out works with Git and Mercurial. With ${info.serverTool}, use slipway patch.`);

  terminal.status("Downloading the change");
  const { server } = await context.connect(workTree, name.server, "anonymous");
  const chosen = await chooseDiff(server, name.id, { revision: name.revision ?? flags.diffRevision });
  const { request, diff } = chosen;
  const [{ job, warnings }, doubts] = await Promise.all([
    planCheckout(server, chosen, { branch: flags.branch, squash: flags.squash, skipBinaries: !flags.binary }),
    checkRepository(server, request, info, flags.repository),
  ]);
  [...warnings, ...doubts].forEach(terminal.warn);
  Object.assign(json, {
    review_request_id: request.id,
    review_request_url: request.absolute_url,
    diff_revision: diff.revision,
  });

  terminal.status("Making the branch");
  const signal = abortOnInterrupt();
  const result = await patcher.checkOut(job, signal).catch((error) => {
    throw new Error(signal.aborted ? "Interrupted." : explainError(error));
  });
  result.warnings.forEach(terminal.warn);
  Object.assign(json, {
    branch: job.branch,
    base_commit: result.base,
    created: result.isNew,
    included_review_requests: result.includes,
  });
  terminal.say(describeCheckout(job, result));
}

export function createCommand(): Command {
  const command = new RbtCommand("checkout").addOptions("Checking out", [
    new Option("-b, --branch <name>", "the new branch, in place of review/ID-rREVISION"),
    ...diffOptions(),
  ]);
  return addSharedOptions(command)
    .description("put a review request on a new branch, at its own base and with its commits")
    .argument("<request>", "the review request, by number or address", (text) =>
      parseRequestWithDiff(text, "checked out"),
    )
    .addExamples({
      "checkout 42": "switch to a new branch with its latest revision",
      "checkout 42 --diff-revision 1 -b first": "the same for revision 1, on the branch first",
    })
    .action(commandAction(checkout));
}
