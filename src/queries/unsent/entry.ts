import type { Comment, Form, TypedText } from "../../api/index.ts";
import type { DiffAnchor } from "../../domain/diff/anchor.ts";
import { isListField, splitList } from "../../domain/review/fields.ts";
import type { CommentKind } from "../../domain/review/threads.ts";

// These types are the stored format "unsent.v1". A new kind, or a new optional field of an entry, is safe.
// Any other change needs a migration, a new field of a target too: those make up its key.

export type CommentPlace =
  | { kind: "general" }
  | { kind: "diff"; anchor: DiffAnchor }
  | { kind: "file_attachment"; attachmentId: number; name: string }
  /** A diff comment from another client, which has the server's row numbers and no anchor of ours. */
  | { kind: "rows"; position: Form; name: string };

export const BODY_FIELDS = ["body_top", "body_bottom"] as const;
export type BodyField = (typeof BODY_FIELDS)[number];

export type Target =
  | { kind: "field"; field: string }
  | { kind: "caption"; attachmentId: number }
  | { kind: "body"; field: BodyField }
  | { kind: "comment"; id: string; place: CommentPlace }
  | { kind: "reply"; reviewId: number; commentKind: CommentKind; commentId: number }
  | { kind: "bodyReply"; reviewId: number; field: BodyField }
  /** The text is the new status. */
  | { kind: "issue"; reviewId: number; commentKind: CommentKind; commentId: number; href: string }
  /** Closing is public, so this one is only ever kept, never queued. */
  | { kind: "close" };

export interface Content extends TypedText {
  /** For a comment: whether it opens an issue, and whether closing that needs my word. */
  issue?: "open" | "verified";
}

/** Something written that the server does not have yet. */
export interface Unsent {
  requestId: number;
  target: Target;
  content: Content;
  /** What the server had when the writing began. */
  base: Content;
  /** `editing` is kept here only; `queued` is sent as soon as it can be; `stopped` waits for the user. */
  state: "editing" | "queued" | "stopped";
  /** What was waiting to be sent when the editor was opened again: Cancel goes back to it. */
  saved?: Content;
  /** What was last sent with no answer heard: the server may have it. */
  attempted?: Content;
  /** Why it is stopped: the server refused it, or has other text there now. */
  problem?: string;
  theirs?: Content;
}

export const EMPTY: Content = { text: "", type: "markdown" };

/** The key in a comment's `extra_data` by which we recognise it after a lost answer. */
export const COMMENT_ID_KEY = "slipway_id";

export function commentIdentity(comment: Comment): string {
  return String(comment.extra_data[COMMENT_ID_KEY] ?? comment.id);
}

export function commentContent({ text, text_type, issue_opened, extra_data }: Comment): Content {
  return {
    text,
    type: text_type,
    issue: issue_opened ? (extra_data.require_verification ? "verified" : "open") : undefined,
  };
}

/** There is one entry at most for each thing that can be written. */
export function unsentKey(requestId: number, target: Target): string {
  const name =
    target.kind === "comment"
      ? [target.kind, target.id]
      : Object.entries(target)
          .filter(([part]) => part !== "href")
          .sort()
          .map(([, value]) => value);
  return [requestId, ...name].join("/");
}

/** Equal as the server would store them: it trims the ends, and an empty text has no type to speak of. */
export function sameContent(a: Content, b: Content): boolean {
  const [one, other] = [a, b].map(({ text }) => text.replace(/\r\n?/g, "\n").trim());
  return one === other && (one === "" || (a.type === b.type && a.issue === b.issue));
}

/** As `sameContent`, but a list is the same whatever its order and separators. */
export function sameAt(target: Target, a: Content, b: Content): boolean {
  const names = ({ text }: Content): string => splitList(text).sort().join();
  return target.kind === "field" && isListField(target.field) ? names(a) === names(b) : sameContent(a, b);
}

/** Whether the server may have something else. */
export function isChanged(entry: Unsent): boolean {
  return entry.attempted !== undefined || !sameAt(entry.target, entry.content, entry.base);
}

/** Whether closing its editor would lose anything. */
export function isEdited(entry: Unsent): boolean {
  return entry.saved ? !sameAt(entry.target, entry.content, entry.saved) : isChanged(entry);
}
