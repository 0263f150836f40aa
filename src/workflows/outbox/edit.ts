import {
  type Comment,
  type Draft,
  type Form,
  type ReviewRequest,
  readText,
  type TypedText,
} from "../../api/index.ts";
import type { AttachmentView } from "../../domain/address.ts";
import type { DiffAnchor } from "../../domain/diff/anchor.ts";
import { isLineField, isListField, lineValue, splitList } from "../../domain/review/fields.ts";
import type { CommentKind } from "../../domain/review/threads.ts";

// These types are the stored format "unsent.v1". Adding a kind, or an optional field to an edit, is safe. Any
// other change needs a migration. That includes adding a field to a target, since its fields make up the
// edit's key. A comment's key is its ID alone, so its location may gain optional fields.

export interface AttachmentLocation extends AttachmentView {
  kind: "file_attachment";
  name: string;
  /** The part of the file, in the server's own keys: a region or lines. Absent for the whole file. */
  extraData?: Record<string, string | number>;
}

/** What a comment of my review is attached to. */
export type CommentLocation =
  | { kind: "general" }
  | { kind: "diff"; anchor: DiffAnchor }
  | AttachmentLocation
  /** A diff comment from another client, which has the server's row numbers and no anchor of ours. */
  | { kind: "rows"; position: Form; name: string };

export const BODY_FIELDS = ["body_top", "body_bottom"] as const;
export type BodyField = (typeof BODY_FIELDS)[number];

/** What an edit changes on the server. */
export type EditTarget =
  | { kind: "field"; field: string }
  | { kind: "caption"; attachmentId: number }
  | { kind: "body"; field: BodyField }
  | { kind: "comment"; id: string; place: CommentLocation }
  | { kind: "reply"; reviewId: number; commentKind: CommentKind; commentId: number }
  | { kind: "bodyReply"; reviewId: number; field: BodyField }
  /** A change of an issue's status. The edit's text is the new status. */
  | { kind: "issue"; reviewId: number; commentKind: CommentKind; commentId: number; href: string }
  /** Closing a request is public, so this text is only stored locally and is never queued. */
  | { kind: "close" };

export type TargetOf<Kind> = Extract<EditTarget, { kind: Kind }>;

export interface EditContent extends TypedText {
  /** For a comment: whether it opens an issue, and whether closing that needs me to verify it. */
  issue?: "open" | "verified";
}

/** Something written that the server does not have yet. */
export interface UnsentEdit {
  requestId: number;
  target: EditTarget;
  content: EditContent;
  /** What the server had when the writing began. */
  base: EditContent;
  /** `editing` stays in this browser; `queued` is sent as soon as it can be; `stopped` waits for the user. */
  state: "editing" | "queued" | "stopped";
  /** What was waiting to be sent when the editor was opened again: Cancel goes back to it. */
  saved?: EditContent;
  /** The content last sent without getting a response. The server may or may not have saved it. */
  attempted?: EditContent;
  /**
   * Why the edit is stopped: `problem` if the server refused it, or `theirs` if the server now has different
   * text.
   */
  problem?: string;
  theirs?: EditContent;
}

export const EMPTY_CONTENT: EditContent = { text: "", type: "markdown" };

/** The key in a comment's `extra_data` by which we recognise it if the response to creating it was lost. */
export const COMMENT_ID_KEY = "slipway_id";

export function commentIdentity(comment: Comment): string {
  return String(comment.extra_data[COMMENT_ID_KEY] ?? comment.id);
}

export function commentContent({ text, text_type, issue_opened, extra_data }: Comment): EditContent {
  return {
    text,
    type: text_type,
    issue: issue_opened ? (extra_data.require_verification ? "verified" : "open") : undefined,
  };
}

export function fieldContent(fields: ReviewRequest | Draft, field: string): EditContent {
  return isLineField(field) ? { text: lineValue(fields, field), type: "plain" } : readText(fields, field);
}

/** Returns the key of the edit for a target. Each target has at most one edit. */
export function unsentKey(requestId: number, target: EditTarget): string {
  const name =
    target.kind === "comment"
      ? [target.kind, target.id]
      : Object.entries(target)
          .filter(([part]) => part !== "href")
          .sort()
          .map(([, value]) => value);
  return [requestId, ...name].join("/");
}

/**
 * Compares contents as the server would store them: with the ends trimmed, and ignoring the type of an empty
 * text.
 */
export function sameContent(a: EditContent, b: EditContent): boolean {
  const [one, other] = [a, b].map(({ text }) => text.replace(/\r\n?/g, "\n").trim());
  return one === other && (one === "" || (a.type === b.type && a.issue === b.issue));
}

/** As `sameContent`, but a list is the same whatever its order and separators. */
export function sameValue(target: EditTarget, a: EditContent, b: EditContent): boolean {
  const names = ({ text }: EditContent): string => splitList(text).sort().join();
  return target.kind === "field" && isListField(target.field) ? names(a) === names(b) : sameContent(a, b);
}

/** Whether the edit may differ from what the server has. */
export function isChanged(edit: UnsentEdit): boolean {
  return edit.attempted !== undefined || !sameValue(edit.target, edit.content, edit.base);
}

/** Whether the edit has changed since it was last saved, so that cancelling would lose something. */
export function isEdited(edit: UnsentEdit): boolean {
  return edit.saved ? !sameValue(edit.target, edit.content, edit.saved) : isChanged(edit);
}
