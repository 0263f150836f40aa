// `slipway post --stack`: a review request for each commit.

import type { Command } from "commander";
import { findRepository } from "../../../workflows/findRepository.ts";
import { checkStack } from "../../../workflows/stack/check.ts";
import { describeEntry, needsPost, planStack, type StackPlan } from "../../../workflows/stack/plan.ts";
import { readStack } from "../../../workflows/stack/readStack.ts";
import { type PostedEntry, runStack } from "../../../workflows/stack/run.ts";
import { surveyStack } from "../../../workflows/stack/survey.ts";
import { openBrowser } from "../openBrowser.ts";
import { appLinks } from "../shared/appLinks.ts";
import type { CommandContext } from "../shared/runCommand.ts";
import { type Style, styled } from "../shared/styledText.ts";
import type { Terminal } from "../shared/terminal.ts";
import { givenFields, guessesFor } from "./givenFields.ts";
import type { PostOptions } from "./options.ts";

/** The options that are about a single request, by their names in `PostOptions`. */
const SINGLE_OPTIONS = [
  ...["reviewRequestId", "stamp", "changeOnly", "diffOnly", "withHistory", "diffFilename"],
  ...["summary", "description", "descriptionFile", "testingDone", "testingDoneFile", "bugsClosed"],
];

const STYLES: Record<PostedEntry["action"], Style> = {
  create: "good",
  update: "warning",
  keep: "muted",
  landed: "muted",
};

export async function postStack(
  context: CommandContext<PostOptions>,
  command: Command,
  revisions: string[],
  interruption: () => AbortSignal,
): Promise<void> {
  const { options, terminal, json } = context;
  refuseSingleOptions(command);
  const [fields, defaults] = [await givenFields(context, false), await givenFields(context, true)];
  if (fields.summary || fields.description || fields.testingDone)
    throw new Error("With --stack, each request's text comes from its commit message, not from -f.");
  const guesses = guessesFor(command, options, false);

  terminal.status("Reading the commits");
  const workTree = await context.openWorkTree();
  const query = { revisions, parent: options.parent, trackingBranch: options.trackingBranch };
  const { include, exclude, renames, gitFindRenamesThreshold: renameThreshold } = options;
  const local = await readStack(workTree, query, { include, exclude, noRenames: !renames, renameThreshold });

  terminal.status("Checking with the server");
  const { server, username } = await context.connect(workTree);
  const { repository } = await findRepository(server, await workTree.describe(query), options.repository);
  const { submitAs } = options;
  const owner = { username: submitAs ?? username, repositoryId: repository.id };
  const plan = planStack(await surveyStack(server, workTree, local, owner), {
    fields,
    defaults,
    textType: guesses.type,
    overwrite: guesses.summary || guesses.description,
    publish: options.trivialPublish ? "quietly" : options.publish ? "notify" : undefined,
  });
  showPlan(plan, terminal);
  Object.assign(json, stackJson(plan, []));
  const readFile = workTree.readFile?.bind(workTree);
  const checked = await checkStack(server, plan, { repository, username, submitAs, readFile });
  checked.warnings.forEach(terminal.warn);
  if (options.dryRun) {
    json.dry_run = true;
    return terminal.say("Every check passed. This was a dry run, so nothing was changed.");
  }

  const { done, warnings, problem } = await runStack(server, checked, {
    signal: interruption(),
    onStep: (index, label) => terminal.status(`[${index + 1}/${plan.entries.length}] ${label}`),
  });
  warnings.forEach(terminal.warn);
  Object.assign(json, stackJson(plan, done));
  const linkTo = await appLinks(context, server.url);
  const posted = done.filter(needsPost);
  const verb = plan.publish ? "published" : "saved as a draft";
  for (const { id, url } of posted) terminal.say(`Review request #${id} ${verb}: ${linkTo(url)}`);
  if (problem) throw new Error(problem);
  if (posted.length === 0) terminal.say("The stack is up to date.");
  else if (!plan.publish) terminal.say("\nTo publish the drafts, post the stack again with -p.");
  const first = posted[0] ?? done.find(({ action }) => action === "keep");
  if (options.openBrowser && first) await openBrowser(linkTo(first.url));
}

/** Only flags count: a setting such as STAMP_WHEN_POSTING is meant for other posts. */
function refuseSingleOptions(command: Command): void {
  const typed = command.options.find((option) => {
    const name = option.attributeName();
    return SINGLE_OPTIONS.includes(name) && command.getOptionValueSource(name) === "cli";
  });
  if (typed) throw new Error(`${typed.long} is for a single review request, so it cannot go with --stack.`);
}

function showPlan({ entries, dropped }: StackPlan, terminal: Terminal): void {
  const rows = entries.map((entry) => [
    entry.target ? `#${entry.target.id}` : "-",
    styled("muted", entry.commit.id.slice(0, 8)),
    entry.commit.summary,
    styled(STYLES[entry.action], describeEntry(entry)),
  ]);
  const gone = dropped.map(({ id, summary }) => [`#${id}`, "-", summary, styled("bad", "Dropped")]);
  terminal.table([...rows, ...gone], { headings: ["Request", "Commit", "Summary", "Plan"], cutColumn: 2 });
  terminal.say();
  for (const { id } of dropped)
    terminal.warn(
      `The commit of #${id} is no longer in the stack. The request stays open until you discard it.`,
    );
}

function stackJson({ entries, dropped }: StackPlan, done: PostedEntry[]): Record<string, unknown> {
  return {
    stack: entries.map(({ commit, action, changes, target }, index) => ({
      action,
      changes,
      commit_id: commit.id,
      done: index < done.length,
      review_request_id: done[index]?.id ?? target?.id ?? null,
      review_request_url: done[index]?.url ?? target?.absolute_url ?? null,
      summary: commit.summary,
    })),
    dropped: dropped.map(({ id, url, summary }) => ({
      review_request_id: id,
      review_request_url: url,
      summary,
    })),
  };
}
