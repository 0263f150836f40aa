import { stripVTControlCharacters } from "node:util";

/** Control characters apart from tab and newline, and the marks that reorder text. */
const UNPRINTABLE = /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Makes text from a server, a file or a commit safe to print: it cannot colour, move or retitle anything. */
export function terminalText(text: string): string {
  return stripVTControlCharacters(text).replace(UNPRINTABLE, "");
}

/** The same for a name or a summary, which must not pass for further lines of our own output. */
export function terminalLine(text: string): string {
  return terminalText(text).replace(/[\t\n\u2028\u2029]+/g, " ");
}

/** JSON with the same value, in which those characters are escapes. JSON.stringify leaves some of them bare. */
export function terminalJson(value: unknown): string {
  const spelledOut = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, 2).replace(UNPRINTABLE, spelledOut);
}
