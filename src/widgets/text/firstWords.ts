import type { TypedText } from "../../api/index.ts";
import { cutText } from "../../domain/text/characters.ts";
import { unescapeMarkdown } from "../../domain/text/escape.ts";

/**
 * Matches backticks, and asterisks that touch a word. An asterisk between spaces is a multiplication or a
 * bullet.
 */
const MARKERS = /(?<!\\)(?:`|\*+(?=[^\s*])|(?<=[^\s*])\*+)/g;

/** Returns the start of a text without its Markdown, for use as a one-line preview. */
export function firstWords({ text, type }: TypedText): string {
  const start = cutText(text, 160).replace(/\n```[\s\S]*/, "");
  return type === "markdown" ? unescapeMarkdown(start.replace(MARKERS, "")) : start;
}
