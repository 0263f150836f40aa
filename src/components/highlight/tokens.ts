export const TOKEN_KINDS = [
  "plain",
  "comment",
  "string",
  "keyword",
  "constant",
  "function",
  "type",
  "tag",
] as const;

export type TokenKind = (typeof TOKEN_KINDS)[number];

/** A coloured part of one line. A line's tokens are in order and do not overlap. */
export interface Token {
  start: number;
  end: number;
  kind: TokenKind;
}

/**
 * Longer lines are usually minified code or data. They would take seconds to highlight, to little benefit.
 */
export const MAX_HIGHLIGHTED_LENGTH = 600;
