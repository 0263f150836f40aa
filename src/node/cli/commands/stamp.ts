import { type Command, Option } from "commander";
import { stampedUrls, stampFor } from "../../../domain/text/commitMessage.ts";
import { findRepository } from "../../../workflows/findRepository.ts";
import { matchRequest, type RequestMatch } from "../../../workflows/matchRequest.ts";
import { requestForChangeNumber } from "../../../workflows/post/post.ts";
import { addDiffOptions, type PostOptions, rangeQueryOf } from "../post/options.ts";
import { chooseRequest } from "../shared/chooseRequest.ts";
import { ignoredOptions, parseRequestId } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { loadOutline } from "../shared/requestOutline.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

type Stamped = Pick<RequestMatch, "id" | "url">;

async function stamp(context: CommandContext<PostOptions>, revisions: string[]): Promise<void> {
  const { options, terminal, json } = context;
  const workTree = await context.openWorkTree();
  const query = rangeQueryOf(options, revisions);
  const info = await workTree.describe(query);
  if (!workTree.stamp) throw new Error(`A commit cannot be amended in ${info.serverTool}.`);
  const range = await workTree.resolve(query);
  if (range.base === range.tip) throw new Error("There is no commit of yours to stamp.");
  const message = (await workTree.message?.(range)) ?? "";
  const { server, username } = await context.connect(workTree);

  async function findRequest(): Promise<Stamped | undefined> {
    const withUrl = async (id: number): Promise<Stamped> => ({
      id,
      url: (await loadOutline(server, id)).absolute_url,
    });
    if (options.reviewRequestId !== undefined) return withUrl(options.reviewRequestId);
    const { repository } = await findRepository(server, info, options.repository);
    const numbered = await requestForChangeNumber(server, repository, range.changeNumber);
    if (numbered !== undefined) return withUrl(numbered);
    const clues = { message, commitId: range.commitId, branch: info.bookmark ?? info.branch };
    const matches = await matchRequest(server, { username, repositoryId: repository.id }, clues);
    return chooseRequest(matches, "Stamp with", terminal);
  }
  const request = await findRequest();
  if (!request) throw new Error("No review request was found for this change. Name it with -r.");

  if (stampedUrls(message).includes(request.url)) throw new Error("This change is already stamped.");
  await workTree.stamp(range, stampFor(request.url));
  terminal.say(`Stamped the commit with ${request.url}`);
  Object.assign(json, { review_request_id: request.id, review_request_url: request.url });
}

export function createCommand(): Command {
  const command = new RbtCommand("stamp").addOptions("Stamping", [
    new Option("-r, --review-request-id <id>", "use this review request").argParser(parseRequestId),
    ...ignoredOptions("--diff-filename <file>"),
  ]);
  return addDiffOptions(command)
    .description("add a review request's address to the last commit's message")
    .argument("[revisions...]", "the change to find the request for; otherwise the current branch")
    .addExamples({
      stamp: "find this branch's request, and stamp it",
      "stamp -r 42": "stamp it with that request",
    })
    .action(commandAction(stamp));
}
