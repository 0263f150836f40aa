import { stripVTControlCharacters } from "node:util";

/** Control characters apart from tab and newline, and the marks that reorder text. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Makes untrusted text safe to print, by removing escape codes and control characters. */
export function terminalText(text: string): string {
  return stripVTControlCharacters(text).replace(UNPRINTABLE, "");
}

/** Like `terminalText`, but also removes line breaks, so that a name or a summary cannot fake lines of our output. */
export function terminalLine(text: string): string {
  return terminalText(text).replace(/[\t\n\u2028\u2029]+/g, " ");
}

/** JSON that is safe to print. It escapes the control characters that JSON.stringify leaves as they are. */
export function terminalJson(value: unknown): string {
  const spelledOut = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, 2).replace(UNPRINTABLE, spelledOut);
}
