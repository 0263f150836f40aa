import type { Command } from "commander";
import type { ConnectedServer, Diff, DiffCommit, Link } from "../../../api/index.ts";
import { readDraft, readRequest } from "../../../sync/conversation/readRequest.ts";
import { revisionsOf } from "../../../sync/diff/revisions.ts";
import { explainUnreadable } from "../../../workflows/explainError.ts";
import { appLinks } from "../shared/appLinks.ts";
import { addSharedOptions, parseRequestId, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import { type Span, styled } from "../shared/styledText.ts";

export { reportFailure } from "../shared/runCommand.ts";

const STATUS_NAMES = { pending: "Open", submitted: "Completed", discarded: "Discarded" };

async function loadCommits(server: ConnectedServer, diff: Diff | undefined): Promise<DiffCommit[]> {
  const link = diff?.links.commits ?? diff?.links.draft_commits;
  return link && diff?.commit_count ? server.link(link).all() : [];
}

function titles(links: Link[]): string[] {
  return links.map(({ title = "" }) => title);
}

async function info(
  context: CommandContext<SharedOptions>,
  id: number,
  wanted: string | undefined,
): Promise<void> {
  const { terminal, json } = context;
  const { server, username } = await context.connect(undefined, undefined, "anonymous");
  const request = await readRequest(server, id).catch(explainUnreadable(id));
  const submitter = request.links.submitter.title ?? "";
  const draft = submitter === username || !request.public ? await readDraft(server, id) : null;

  const revisions = revisionsOf(request, draft);
  const revision = wanted ? revisions.find(({ number }) => String(number) === wanted) : revisions.at(-1);
  if (wanted && !revision) throw new Error(`Review request #${id} has no diff revision ${wanted}.`);
  const [commits, user, linkTo] = await Promise.all([
    loadCommits(server, revision?.diff),
    // The full name is a nicety, and the server cannot look up every user.
    server
      .link(request.links.submitter)
      .get()
      .catch(() => undefined),
    appLinks(context, server.url),
  ]);

  const { summary, description, target_people, target_groups } = draft ?? request;
  const url = request.absolute_url;
  const diffUrl = revision && `${url}diff/${revision.number}/`;
  const commitRows = commits.map(({ commit_id, commit_message, author_name }) => ({
    commit_id,
    summary: commit_message.split("\n")[0]?.trim() ?? "",
    author: author_name,
  }));
  Object.assign(json, {
    review_request_id: id,
    review_request_url: url,
    review_request_status: request.status,
    is_draft: draft !== null,
    summary,
    description,
    submitter,
    target_people: titles(target_people),
    target_groups: titles(target_groups),
    diff_url: diffUrl ?? null,
    diff_revision: revision?.number ?? null,
    commits: commitRows,
  });

  terminal.line(styled("strong", summary));
  if (draft) terminal.line(styled("warning", "This is the unpublished draft."));
  if (description) terminal.say(`\n${description}`);
  terminal.say();
  const facts: [string, Span | undefined][] = [
    ["Submitter:", user?.fullname ? `${user.fullname} (${submitter})` : submitter],
    ["Reviewers:", titles([...target_people, ...target_groups]).join(", ")],
    ["Status:", STATUS_NAMES[request.status]],
    ["URL:", styled("link", linkTo(url))],
    ["Diff:", diffUrl && styled("link", linkTo(diffUrl))],
    ["Revision:", revision && `${revision.number} of ${revisions.length}`],
  ];
  terminal.table(facts.flatMap(([label, value]) => (value ? [[styled("muted", label), value]] : [])));
  if (commitRows.length === 0) return;
  terminal.say();
  terminal.table(
    commitRows.map((commit) => [styled("muted", commit.commit_id), commit.summary, commit.author]),
    { headings: ["Commit", "Summary", "Author"], cutColumn: 1 },
  );
}

export function createCommand(): Command {
  return addSharedOptions(new RbtCommand("info"))
    .description("show a review request's description, reviewers and commits")
    .argument("<request>", "the review request's number", parseRequestId)
    .argument("[revision]", "a revision of its diff; otherwise the latest")
    .addExamples({
      "info 42": "the request as it is now",
      "info 42 1": "with the commits of its first revision",
    })
    .action(commandAction(info));
}
