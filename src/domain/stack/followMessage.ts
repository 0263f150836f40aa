// A request's text follows its commit's message, without losing what was edited on the server.

import { hash } from "../diff/diffFile.ts";
import { fieldsFromMessage, storedSummary } from "../text/commitMessage.ts";
import { MESSAGE_FIELDS, type MessageField, type PostedTexts } from "./record.ts";

/** An older text comes back when a draft is discarded, and must not pass for an edit. */
const TEXTS_REMEMBERED = 4;

export type MessageTexts = Record<MessageField, string>;

export interface Followed {
  /** The fields to set. */
  changed: Partial<MessageTexts>;
  /** The fields that were edited in both places. The server's text stays. */
  conflicts: MessageField[];
  /** The hashes to pass as `posted` next time. */
  posted: PostedTexts;
}

export function bugsText(bugs: string[]): string {
  return [...new Set(bugs.map((bug) => bug.replace(/^#/, "")))].filter(Boolean).sort().join(",");
}

/** The fields that a message gives, as the server would keep them. */
export function textsOf(message: string): MessageTexts {
  const { summary, description, testingDone = "", bugsClosed = "" } = fieldsFromMessage(message);
  const bugs = bugsText(bugsClosed.split(/[,\s]+/));
  return { summary: storedSummary(summary).trim(), description, testingDone, bugs };
}

export function hashText(text: string): string {
  return hash([text.replace(/\r\n?/g, "\n").trim()]);
}

/**
 * Merges three versions of each field: the message's, the server's, and the one last `posted`, if that is
 * known. With `overwrite`, whatever the message has wins.
 */
export function followMessage(
  message: MessageTexts,
  server: MessageTexts,
  posted: PostedTexts | undefined,
  overwrite = false,
): Followed {
  const result: Followed = {
    changed: {},
    conflicts: [],
    posted: { summary: [], description: [], testingDone: [], bugs: [] },
  };
  for (const field of MESSAGE_FIELDS) {
    const [ours, theirs] = [hashText(message[field]), hashText(server[field])];
    const earlier = posted?.[field] ?? [hashText("")];
    const isReworded = ours !== earlier[0];
    const mayReplace = earlier.includes(theirs) || (overwrite && (isReworded || message[field] !== ""));
    const isConflict = ours !== theirs && isReworded && !mayReplace;
    if (ours !== theirs && mayReplace) result.changed[field] = message[field];
    if (isConflict) result.conflicts.push(field);
    result.posted[field] = isConflict
      ? earlier
      : [...new Set([ours, ...(posted?.[field] ?? [])])].slice(0, TEXTS_REMEMBERED);
  }
  return result;
}
