import {
  type Comment,
  type Draft,
  type Form,
  type ReviewRequest,
  readText,
  type TypedText,
} from "../../api/index.ts";
import type { DiffAnchor } from "../../domain/diff/anchor.ts";
import { isLineField, isListField, lineValue, splitList } from "../../domain/review/fields.ts";
import type { CommentKind } from "../../domain/review/threads.ts";

// These types are the stored format "unsent.v1". A new kind, or a new optional field of an edit, is safe.
// Any other change needs a migration, a new field of a target too: those make up its key.

/** What a comment of my review is attached to. */
export type CommentLocation =
  | { kind: "general" }
  | { kind: "diff"; anchor: DiffAnchor }
  | { kind: "file_attachment"; attachmentId: number; name: string }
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
  /** The text is the new status. */
  | { kind: "issue"; reviewId: number; commentKind: CommentKind; commentId: number; href: string }
  /** Closing is public, so this one is only ever kept, never queued. */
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
  /** `editing` is kept here only; `queued` is sent as soon as it can be; `stopped` waits for the user. */
  state: "editing" | "queued" | "stopped";
  /** What was waiting to be sent when the editor was opened again: Cancel goes back to it. */
  saved?: EditContent;
  /** What was last sent with no answer heard: the server may have it. */
  attempted?: EditContent;
  /** Why it is stopped: the server refused it, or has other text there now. */
  problem?: string;
  theirs?: EditContent;
}

export const EMPTY_CONTENT: EditContent = { text: "", type: "markdown" };

/** The key in a comment's `extra_data` by which we recognise it after a lost answer. */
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

/** There is one edit at most for each thing that can be written. */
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

/** Equal as the server would store them: it trims the ends, and an empty text has no type to speak of. */
export function sameContent(a: EditContent, b: EditContent): boolean {
  const [one, other] = [a, b].map(({ text }) => text.replace(/\r\n?/g, "\n").trim());
  return one === other && (one === "" || (a.type === b.type && a.issue === b.issue));
}

/** As `sameContent`, but a list is the same whatever its order and separators. */
export function sameValue(target: EditTarget, a: EditContent, b: EditContent): boolean {
  const names = ({ text }: EditContent): string => splitList(text).sort().join();
  return target.kind === "field" && isListField(target.field) ? names(a) === names(b) : sameContent(a, b);
}

/** Whether the server may have something else. */
export function isChanged(edit: UnsentEdit): boolean {
  return edit.attempted !== undefined || !sameValue(edit.target, edit.content, edit.base);
}

/** Whether closing its editor would lose anything. */
export function isEdited(edit: UnsentEdit): boolean {
  return edit.saved ? !sameValue(edit.target, edit.content, edit.saved) : isChanged(edit);
}
