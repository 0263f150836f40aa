import { memo, type ReactNode } from "react";
import { idOf, readText } from "../../api/index.ts";
import { ANCHOR_KEY, readAnchor } from "../../domain/diff/anchor.ts";
import type { Thread } from "../../domain/review/threads.ts";
import { me } from "../../queries/session.ts";
import { unsent } from "../../queries/unsent/store.ts";
import {
  type CommentLocation,
  commentContent,
  commentIdentity,
  type EditContent,
  type EditTarget,
} from "../../workflows/outbox/edit.ts";
import { attachmentLocation } from "../attachment/attachmentLocation.ts";
import { emptyContent, startEditing } from "../text/startEditing.ts";
import { IssueBadge, IssueButtons } from "./Issue.tsx";
import { MyMessage, Pending, PublishedMessage, ReplyButton } from "./Message.tsx";
import { NewBadge } from "./NewBadge.tsx";
import styles from "./Thread.module.css";

interface CardProps {
  requestId: number;
  /** Shown above the first comment: the code that it is on, or a caption that says where it was made. */
  children?: ReactNode;
}

/**
 * Returns what is needed to create the comment again, in case its draft is discarded elsewhere during an
 * edit.
 */
function placeOf(thread: Thread): CommentLocation {
  // Slipway cannot add comments to a legacy screenshot, so such a comment would be recreated as a general
  // one.
  if (thread.kind === "general" || thread.kind === "screenshot") return { kind: "general" };
  if (thread.kind === "file_attachment") return attachmentLocation(thread.comment);
  const { extra_data, first_line, num_lines, links } = thread.comment;
  const anchor = readAnchor(extra_data[ANCHOR_KEY]);
  if (anchor) return { kind: "diff", anchor };
  const files = {
    filediff_id: idOf(links.filediff),
    interfilediff_id: links.interfilediff && idOf(links.interfilediff),
  };
  return { kind: "rows", position: { ...files, first_line, num_lines }, name: links.filediff.title ?? "" };
}

/**
 * What the user edits in this thread: the comment itself while it is a draft, and their reply once it is
 * published.
 */
function myPart(thread: Thread): { target: EditTarget; stored?: EditContent } {
  const { comment, kind, reviewId, myReply } = thread;
  return comment.public
    ? {
        target: { kind: "reply", reviewId, commentKind: kind, commentId: comment.id },
        stored: myReply && readText(myReply, "text"),
      }
    : {
        target: { kind: "comment", id: commentIdentity(comment), place: placeOf(thread) },
        stored: commentContent(comment),
      };
}

/** Opens the editor for the user's reply to a thread, or for their draft comment. */
export function startReply(requestId: number, thread: Thread): void {
  const { target, stored = emptyContent() } = myPart(thread);
  if (me()) startEditing(requestId, target, stored);
}

export const ThreadCard = memo(function ThreadCard({
  requestId,
  thread,
  children,
}: CardProps & { thread: Thread }): ReactNode {
  const { comment } = thread;
  const author = comment.links.user.title ?? "";
  const issue = comment.issue_opened ? { requestId, thread } : undefined;
  return (
    <article
      aria-label={comment.public ? `Thread by ${author}` : "Draft comment"}
      tabIndex={-1}
      data-thread={thread.id}
      data-draft={!comment.public || undefined}
      className={styles.thread}
    >
      {children}
      {comment.public && (
        <PublishedMessage
          author={author}
          timestamp={thread.writtenAt}
          extras={
            <>
              {issue && <IssueBadge {...issue} />}
              {thread.awaitsReplies && <Pending>Loading replies…</Pending>}
            </>
          }
          {...readText(comment, "text")}
        />
      )}
      {thread.replies.map((reply) => (
        <PublishedMessage
          key={reply.id}
          author={reply.links.user.title ?? ""}
          timestamp={reply.timestamp}
          extras={<NewBadge post={reply} />}
          {...readText(reply, "text")}
        />
      ))}
      {me() && (
        <MyMessage requestId={requestId} label={comment.public ? "Reply" : "Comment"} {...myPart(thread)} />
      )}
      {me() && comment.public && (
        <div className={styles.actions}>
          <ReplyButton onClick={() => startReply(requestId, thread)} />
          {issue && <IssueButtons {...issue} />}
        </div>
      )}
    </article>
  );
});

/** A comment that has not been saved to the draft review yet. `editKey` comes from `useNewComments`. */
export function NewComment({ requestId, editKey, children }: CardProps & { editKey: string }): ReactNode {
  const target = unsent.get(editKey)?.target;
  return (
    target && (
      // This card is not focusable, because saving replaces it with a ThreadCard and the focus would be lost.
      <article aria-label="New comment" data-draft className={styles.thread}>
        {children}
        <MyMessage requestId={requestId} target={target} label="Comment" />
      </article>
    )
  );
}
