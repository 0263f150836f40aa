// Colour for a terminal. Text is cleaned before it is coloured, so the only escape codes printed are ours.

import { terminalLine } from "../terminalText.ts";

/** The ANSI code of each meaning. */
const CODES = { strong: 1, muted: 2, bad: 31, good: 32, warning: 33, link: 36 };

export type Style = keyof typeof CODES;

/** A part of one line. Its text may be anybody's. */
export type Span = string | { text: string; style?: Style };

export const COLOR_MODES = ["auto", "always", "never"] as const;
export type ColorMode = (typeof COLOR_MODES)[number];

export function styled(style: Style, text: string | number): Span {
  return { text: String(text), style };
}

/** The flag wins, then NO_COLOR, then FORCE_COLOR, as in rbt. */
export function usesColor(mode: ColorMode, isTerminal: boolean, env: NodeJS.ProcessEnv): boolean {
  if (mode === "always" || mode === "never") return mode === "always";
  if (env.NO_COLOR) return false;
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0";
  return isTerminal && env.TERM !== "dumb";
}

/** A span's text on one line, with no control characters. */
export function plainText(span: Span): string {
  return terminalLine(typeof span === "string" ? span : span.text);
}

export function styleOf(span: Span): Style | undefined {
  return typeof span === "string" ? undefined : span.style;
}

export function paint(span: Span, hasColor: boolean): string {
  const [text, style] = [plainText(span), styleOf(span)];
  return hasColor && style && text ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}
