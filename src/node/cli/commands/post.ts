import type { Command } from "commander";
import { stampFor } from "../../../domain/text/commitMessage.ts";
import { explainError } from "../../../workflows/explainError.ts";
import { planPost } from "../../../workflows/post/plan.ts";
import { runPost, UnfinishedPost } from "../../../workflows/post/run.ts";
import { inRunningApp } from "../open/findApp.ts";
import { openBrowser } from "../openBrowser.ts";
import { addPostOptions, checkPostOptions, type PostOptions } from "../post/options.ts";
import { type Prepared, preparePost } from "../post/preparePost.ts";
import { appLinks } from "../shared/appLinks.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, runCommand } from "../shared/runCommand.ts";
import type { Terminal } from "../shared/terminal.ts";

export { reportFailure } from "../shared/runCommand.ts";

async function post(
  context: CommandContext<PostOptions>,
  command: Command,
  revisions: string[],
): Promise<void> {
  const { options, terminal, json } = context;
  checkPostOptions(options, revisions);
  if (options.stack) {
    const { postStack } = await import("../post/postStack.ts");
    return postStack(context, command, revisions, () => interruption(terminal));
  }
  const prepared = await preparePost(context, command, revisions);

  terminal.status("Checking with the server");
  const plan = await planPost(prepared.server, prepared.post);
  plan.warnings.forEach(terminal.warn);
  if (options.dryRun) {
    const { showPlan } = await import("../post/showPlan.ts");
    return void Object.assign(json, showPlan(plan, terminal));
  }

  const linkTo = await appLinks(context, prepared.server.url);
  const { id, url, warnings } = await runPost(prepared.server, plan, {
    signal: interruption(terminal),
    onStep: (index) => terminal.status(`[${index + 1}/${plan.steps.length}] ${plan.steps[index]?.label}`),
  }).catch((error) => {
    if (error instanceof UnfinishedPost) {
      const { id, absolute_url } = error.request;
      Object.assign(json, addresses(id, absolute_url));
      if (!terminal.isJson) error.message = error.message.replace(absolute_url, () => linkTo(absolute_url));
    }
    throw error;
  });
  warnings.forEach(terminal.warn);
  if (options.stamp) await stamp(prepared, url, terminal);

  const link = linkTo(url);
  terminal.say(`Review request #${id} posted.\n\n${link}\n${link}diff/`);
  Object.assign(json, addresses(id, url));
  if (options.openBrowser)
    await openBrowser(link === url ? await inRunningApp(prepared.server.url, url) : link);
}

function addresses(id: number, url: string): Record<string, unknown> {
  return { review_request_id: id, review_request_url: url, diff_url: `${url}diff/` };
}

/** The first Ctrl-C stops the post and undoes it. A second one ends the program at once. */
function interruption(terminal: Terminal): AbortSignal {
  const controller = new AbortController();
  process.once("SIGINT", () => {
    terminal.note("Stopping after this step. Press Ctrl-C again to quit at once.");
    controller.abort(new Error("Interrupted."));
  });
  return controller.signal;
}

/** The request is posted by now, so a failure here is only a warning. */
async function stamp({ workTree, range }: Prepared, url: string, terminal: Terminal): Promise<void> {
  try {
    if (!range || !workTree?.stamp) throw new Error("There is no commit that can be amended.");
    await workTree.stamp(range, stampFor(url));
  } catch (error) {
    terminal.warn(`The commit message was not stamped. ${explainError(error)}`);
  }
}

export function createCommand(): Command {
  return addPostOptions(new RbtCommand("post"))
    .description("create or update a review request from a work tree or a patch, as `rbt post` does")
    .argument("[revisions...]", "a commit, two commits or a range; otherwise the current branch")
    .addHelpText(
      "after",
      `
A name in [BRACKETS] is the setting in .reviewboardrc that gives the option's default.

Examples:
  slipway post                           post the current branch as a draft
  slipway post -p --target-people ann    post it and publish it
  slipway post -u -p -m "Fix the test"   update its review request
  slipway post --parent topic-a          post only what comes after topic-a
  slipway post --stack -p                post or update a request for each commit`,
    )
    .action((revisions: string[], _, command: Command) =>
      runCommand<PostOptions>(command, (context) => post(context, command, revisions)),
    );
}
