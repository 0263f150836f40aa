// Replies to threads and settles their issues straight away, for a command. The pages do so through the outbox.

import type { IssueStatus, ReviewBoardServer, TypedText } from "../../api/index.ts";
import { issueActions } from "../../domain/review/issues.ts";
import { countTexts, type MyReply, type Thread } from "../../domain/review/threads.ts";
import { convertText } from "../../domain/text/escape.ts";
import { readMyReply } from "../../sync/myDrafts.ts";
import { mapInBatches } from "../land/download.ts";
import { sameContent } from "../outbox/edit.ts";
import { replyCopy } from "../outbox/reviewCopies.ts";
import { issueCopy } from "../outbox/serverCopyOf.ts";

export type IssueChange = "fixed" | "dropped" | "reopened";

/** The statuses that each change can lead to. */
const STATUSES: Record<IssueChange, IssueStatus[]> = {
  fixed: ["resolved", "verifying-resolved"],
  dropped: ["dropped", "verifying-dropped"],
  reopened: ["open"],
};

/** The status that a change gives a thread's issue, by the rules of the pages' buttons. Throws if it is not allowed. */
export function statusAfter(
  { id, comment }: Thread,
  change: IssueChange,
  { username, owner }: { username: string; owner?: string },
): IssueStatus {
  const status = comment.issue_status || "open";
  if (!comment.issue_opened) throw new Error(`${id} is a comment that opens no issue.`);
  const actions = issueActions(status, {
    raisedIt: comment.links.user.title === username,
    ownsRequest: owner === username,
    isForOwner: false,
    needsVerification: Boolean(comment.extra_data.require_verification),
  });
  const next = [...actions.map(({ to }) => to), status].find((to) => STATUSES[change].includes(to));
  if (next) return next;
  throw new Error(
    actions.length > 0
      ? `${id} is ${status.replace("verifying-", "waiting to be verified as ")}. Reopen it first.`
      : `Only the request's owner, or whoever raised ${id}, can change its status.`,
  );
}

/** This is public at once: the server has no draft of a status. */
export function setIssueStatus(
  server: ReviewBoardServer,
  { reviewId, kind, comment }: Thread,
  status: IssueStatus,
): Promise<void> {
  const issue = {
    kind: "issue",
    reviewId,
    commentKind: kind,
    commentId: comment.id,
    href: comment.links.self.href,
  } as const;
  return issueCopy({ server, onIssueStatus: () => {} }, issue, status).write();
}

/** Saves a draft reply. A thread has room for one, so new text goes after any that is there. */
export async function addDraftReply(
  server: ReviewBoardServer,
  requestId: number,
  thread: Thread,
  reply: TypedText,
): Promise<void> {
  const target = {
    kind: "reply",
    reviewId: thread.reviewId,
    commentKind: thread.kind,
    commentId: thread.comment.id,
  } as const;
  const content = { ...reply };
  const copy = replyCopy({ server, requestId, myReplies: { get: () => [], set: () => {} } }, target, content);
  const earlier = await copy.read?.();
  if (earlier?.text) {
    // Running the same command again must not say it twice.
    if (sameContent(earlier, reply) || earlier.text.endsWith(`\n\n${reply.text.trim()}`)) return;
    content.type = earlier.type === reply.type ? reply.type : "markdown";
    const asMarkdown = ({ text, type }: TypedText): string =>
      type === content.type ? text : convertText(text, "markdown");
    content.text = `${asMarkdown(earlier)}\n\n${asMarkdown(reply)}`;
  }
  await copy.write();
}

/** The user's draft replies to these reviews. The server cannot list them, so it takes a call for each review. */
export async function readDraftReplies(
  server: ReviewBoardServer,
  requestId: number,
  reviewIds: number[],
): Promise<MyReply[]> {
  const replies = await mapInBatches([...new Set(reviewIds)], (reviewId) =>
    readMyReply(server, requestId, reviewId),
  );
  return replies.flatMap((reply) => (reply && countTexts(reply) > 0 ? reply : []));
}
