import type { IssueStatus } from "../../../api/index.ts";
import { countTexts, type Thread } from "../../../domain/review/threads.ts";
import { plural } from "../../../domain/text/plural.ts";
import {
  addDraftReply,
  readDraftReplies,
  setIssueStatus,
  statusAfter,
} from "../../../workflows/comments/answer.ts";
import { createPublisher } from "../../../workflows/publish/publisher.ts";
import { readTextFile } from "../../config/readTextFile.ts";
import type { CommandContext } from "../shared/runCommand.ts";
import type { Discussion } from "./discussion.ts";
import type { CommentsFlags } from "./options.ts";

type Context = CommandContext<CommentsFlags>;

const OUTCOMES: Record<IssueStatus, string> = {
  open: "is open",
  resolved: "is fixed",
  dropped: "is dropped",
  "verifying-resolved": "is fixed, once its reviewer has verified that",
  "verifying-dropped": "is dropped, once its reviewer has verified that",
};

export interface Answers {
  reply?: { threads: string[]; text: string };
  publish: boolean;
}

/** Checks the flags and reads the reply, before any call is made. Undefined if they only ask for the list. */
export async function readAnswers({ options, terminal }: Context): Promise<Answers | undefined> {
  const { reply, fixed = [], drop = [], reopen = [], messageFile, publish = false } = options;
  const marked = [...fixed, ...drop, ...reopen];
  if (new Set(marked).size < marked.length)
    throw new Error("An issue can be given only one status at a time.");
  const text = messageFile === undefined ? options.message : await readTextFile(messageFile, terminal.warn);
  const threads = reply ?? marked;
  if (text === undefined && !reply) return marked.length > 0 || publish ? { publish } : undefined;
  if (!text?.trim()) throw new Error("The reply is empty. Give it with -m or -F.");
  if (threads.length === 0) throw new Error("Name the thread to reply to with --reply.");
  return { reply: { threads, text }, publish };
}

export async function answerThreads(
  { options, terminal, json }: Context,
  discussion: Discussion,
  { reply, publish }: Answers,
): Promise<void> {
  const { server, username, request, conversation } = discussion;
  const threadNamed = (id: string): Thread => {
    const thread = discussion.threads.find((each) => each.id === id);
    if (!thread) throw new Error(`Review request ${request.id} has no thread ${id}.`);
    return thread;
  };
  // Everything is checked before the first write, so that a mistyped name leaves nothing half done.
  const people = { username, owner: request.links.submitter.title };
  const replied = reply?.threads.map(threadNamed) ?? [];
  const changes = (
    [
      ["fixed", options.fixed],
      ["dropped", options.drop],
      ["reopened", options.reopen],
    ] as const
  ).flatMap(([change, ids = []]) =>
    ids.map(threadNamed).map((thread) => ({ thread, status: statusAfter(thread, change, people) })),
  );

  const done = {
    replied: [] as string[],
    issue_statuses: {} as Record<string, IssueStatus>,
    published_replies: 0,
  };
  Object.assign(json, done);
  for (const thread of replied) {
    await addDraftReply(server, request.id, thread, {
      text: reply?.text ?? "",
      type: options.plain ? "plain" : "markdown",
    });
    done.replied.push(thread.id);
    terminal.say(`Saved a draft reply to ${thread.id}.`);
  }
  for (const { thread, status } of changes) {
    if (status !== thread.comment.issue_status) await setIssueStatus(server, thread, status);
    done.issue_statuses[thread.id] = status;
    terminal.say(`${thread.id} ${OUTCOMES[status]}.`);
  }
  if (!publish) {
    if (replied.length > 0)
      terminal.say(`Publish your replies with: slipway comments ${request.id} --publish`);
    return;
  }

  const publisher = createPublisher(server, request.id);
  for (const draft of await readDraftReplies(
    server,
    request.id,
    conversation.reviews.map(({ id }) => id),
  )) {
    await publisher.publishReply(draft, false);
    done.published_replies += countTexts(draft);
    Object.assign(json, done);
  }
  const count = done.published_replies;
  terminal.say(
    count > 0 ? `Published ${plural(count, "reply", "replies")}.` : "You have no draft replies to publish.",
  );
}
