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

/** A stretch of one line that is not plain. Tokens are in order and do not overlap. */
export interface Token {
  start: number;
  end: number;
  kind: TokenKind;
}

/** Longer lines are minified code or data. Grammars take seconds over them, and nobody gains by the colours. */
export const MAX_HIGHLIGHTED_LENGTH = 600;
