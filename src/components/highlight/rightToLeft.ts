// Finds the parts of a line of code that read from right to left. Everything else keeps its written order.

import { hasRightToLeft, RIGHT_TO_LEFT_BLOCKS } from "../../domain/text/direction.ts";
import type { Token, TokenKind } from "./tokens.ts";

export interface Phrase {
  start: number;
  end: number;
}

/**
 * Matches a right-to-left word. After its first letter it may include digits, underscores and invisible
 * characters, such as Persian's non-joiner.
 */
const WORD = new RegExp(`[${RIGHT_TO_LEFT_BLOCKS}][${RIGHT_TO_LEFT_BLOCKS}\\p{M}\\p{Cf}\\d_]*`, "gu");

/**
 * What may stand between two words of one phrase. Quotes, brackets and operators never do, so that no phrase
 * can swap two arguments, or make code look like a part of a string or a comment.
 */
const SPACE = /^ $/;
const PROSE_GAPS: Partial<Record<TokenKind, RegExp>> = {
  string: /^(?:-|[,.:;!?]? (?:\d+ )?)$/,
  comment: /^[\w ,.:;!?-]+$/,
};

export function rightToLeftPhrases(text: string, tokens: Token[]): Phrase[] {
  if (!hasRightToLeft(text)) return [];
  const phrases: Phrase[] = [];
  let lastToken: Token | undefined;
  for (const { index: start, 0: word } of text.matchAll(WORD)) {
    const token = tokens.find((each) => each.start <= start && start < each.end);
    const gap = (token && PROSE_GAPS[token.kind]) ?? SPACE;
    const last = phrases.at(-1);
    if (last && token === lastToken && gap.test(text.slice(last.end, start))) last.end = start + word.length;
    else phrases.push({ start, end: start + word.length });
    lastToken = token;
  }
  return phrases;
}
