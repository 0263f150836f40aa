import type { Command } from "commander";
import { idOf } from "../../../api/index.ts";
import type { WorkTree } from "../../../workflows/workTree.ts";
import { answerThreads, readAnswers } from "../comments/answerThreads.ts";
import { findBranchRequest } from "../comments/branchRequest.ts";
import { readDiscussion } from "../comments/discussion.ts";
import { listThreads } from "../comments/listThreads.ts";
import { addCommentsOptions, type CommentsFlags } from "../comments/options.ts";
import { parseRequestName, type RequestName } from "../requestName.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";

export { reportFailure } from "../shared/runCommand.ts";

async function comments(
  context: CommandContext<CommentsFlags>,
  name: RequestName | undefined,
): Promise<void> {
  const { terminal, json } = context;
  const answers = await readAnswers(context);
  // A request that is named can be read without a work tree.
  const workTree = await (name ? context.openWorkTree().catch(() => undefined) : context.openWorkTree());
  const signedIn = await context.connect(workTree, name?.server, name && !answers ? "anonymous" : "ask");

  terminal.status("Reading the comments");
  const id = name?.id ?? (await findBranchRequest(context, signedIn, workTree as WorkTree));
  const discussion = await readDiscussion(signedIn, id);
  const { absolute_url, summary, depends_on } = discussion.request;
  Object.assign(json, { review_request_id: id, review_request_url: absolute_url, summary });
  // A branch may hold a stack of requests, and this list must not pass for the issues of all of them.
  if (!name && !answers && depends_on.length > 0)
    terminal.warn(
      `Only #${id} is listed, and not those that it depends on: ${depends_on.map(idOf).join(", ")}.`,
    );
  await (answers ? answerThreads(context, discussion, answers) : listThreads(context, discussion, workTree));
}

export function createCommand(): Command {
  return addCommentsOptions(new RbtCommand("comments"))
    .description("list a request's open issues at their lines in your files, and answer them")
    .argument(
      "[request]",
      "the review request, by number or address; otherwise this branch's",
      parseRequestName,
    )
    .addExamples({
      comments: "the open issues, as path:line: text",
      "comments --json": "with each thread's messages, code and suggestion",
      'comments --fixed comment12 -m "Done"': "mark an issue as fixed, and save a draft reply",
      "comments --publish": "publish your draft replies",
    })
    .action(commandAction(comments));
}
