// How `slipway comments` shows a thread: as one line, or as JSON.

import type { Comment } from "../../../api/index.ts";
import { latestSuggestion } from "../../../domain/review/suggestions.ts";
import type { Thread } from "../../../domain/review/threads.ts";
import { unescapeMarkdown } from "../../../domain/text/escape.ts";
import { plural } from "../../../domain/text/plural.ts";
import type { LocalLines } from "../../../sync/diff/localLines.ts";
import { type Span, styled } from "../shared/styledText.ts";

export interface PlacedThread {
  thread: Thread;
  /** For a thread on the diff. */
  lines?: LocalLines;
}

const LINE_NOTES: Partial<Record<LocalLines["state"], string>> = {
  edited: "edited since",
  removed: "lines removed",
  "no-file": "no such file here",
  unknown: "line unknown",
};

const STATUS_NOTES: Partial<Record<Comment["issue_status"], string>> = {
  resolved: "fixed",
  dropped: "dropped",
  "verifying-resolved": "fix to be verified",
  "verifying-dropped": "drop to be verified",
};

/** What a thread that is not on the diff is about. */
function subjectOf(thread: Thread): string | undefined {
  if (thread.kind === "screenshot") return thread.comment.links.screenshot.title;
  return thread.kind === "file_attachment" ? thread.comment.links.file_attachment.title : undefined;
}

/** A comment's whole text on one line. A suggestion's code would be unreadable there, so it is left out. */
function oneLine({ text, text_type }: Comment): string {
  const prose =
    text_type === "markdown" ? unescapeMarkdown(text.replace(/^(`{3,})suggestion\s[\s\S]*?^\1/gm, "")) : text;
  return prose.replace(/\s+/g, " ").trim();
}

/** `path:line: text`, as compilers write it. `showPath` turns a path from the root into one to open. */
export function threadLine({ thread, lines }: PlacedThread, showPath: (path: string) => string): Span[] {
  const { id, comment, replies, myReply } = thread;
  const notes = [
    comment.links.user.title,
    id,
    comment.issue_opened ? STATUS_NOTES[comment.issue_status] : "not an issue",
    lines && LINE_NOTES[lines.state],
    latestSuggestion(thread) && "suggestion",
    replies.length > 0 && plural(replies.length, "reply", "replies"),
    myReply && "draft reply",
  ];
  const place = lines
    ? [styled("link", showPath(lines.path)), ":", styled("good", lines.first)]
    : [styled("link", `(${subjectOf(thread) ?? "general"})`)];
  return [
    ...place,
    ": ",
    oneLine(comment) || "Suggested edit.",
    " ",
    styled("muted", `[${notes.filter(Boolean).join(", ")}]`),
  ];
}

export function threadJson({ thread, lines }: PlacedThread, requestUrl: string): Record<string, unknown> {
  const { id, kind, comment, replies, myReply, writtenAt } = thread;
  const message = ({ links, text, text_type, timestamp }: Comment): Record<string, unknown> => ({
    author: links.user.title,
    text,
    text_type,
    timestamp,
  });
  const suggestion = lines?.isOnOldSide ? undefined : latestSuggestion(thread);
  return {
    id,
    kind,
    url: `${requestUrl}#${id}`,
    issue_status: comment.issue_opened ? comment.issue_status || "open" : null,
    attachment: subjectOf(thread) ?? null,
    path: lines?.path ?? null,
    line: lines?.first ?? null,
    last_line: lines?.last ?? null,
    line_state: lines?.state ?? null,
    reviewed_code: lines?.reviewed ?? null,
    current_code: lines?.current ?? null,
    suggestion: suggestion?.choices[0] ?? null,
    messages: [{ ...message(comment), timestamp: writtenAt }, ...replies.map(message)],
    draft_reply: myReply?.text ?? null,
  };
}
