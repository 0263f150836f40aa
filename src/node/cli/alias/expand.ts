// Fills in an alias's `$1`, `$2` and `$*`. If it has none of them, the arguments go at its end.

import { commandLine } from "../../../domain/text/commandLine.ts";

const WORD = /(?:[^\s'"]|"[^"]*"|'[^']*')+/g;
const PLACEHOLDER = /\$([1-9]\d*|[*@])/g;

export function isShellAlias(text: string): boolean {
  return text.startsWith("!");
}

/** Splits at spaces outside quotes. A backslash is an ordinary character, as in rbt. */
export function splitWords(text: string): string[] {
  if (text.replace(WORD, "").trim() !== "")
    throw new Error(`This alias has a quote that is not closed: ${text}`);
  return (text.match(WORD) ?? []).map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** The arguments that an ordinary alias gives to `slipway`. */
export function expandWords(text: string, args: string[]): string[] {
  const words = splitWords(text);
  if (!words.some((word) => word === "$*" || /\$[1-9]/.test(word))) return [...words, ...args];
  return words.flatMap((word) => {
    if (word === "$*") return args;
    const filled = word.replace(/\$([1-9]\d*)/g, (_, number: string) => args[Number(number) - 1] ?? "");
    return filled === "" && word !== "" ? [] : filled;
  });
}

/** Replaces each placeholder with what `write` gives for the arguments, stepping out of any quotes around it. */
function fillScript(text: string, count: number, write: (index: number) => string): string {
  const script = text.slice(1);
  const all = Array.from({ length: count }, (_, index) => write(index)).join(" ");
  let hasPlaceholder = false;
  const filled = script.replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"|\$(?:\d+|[*@])/gs, (part) => {
    const quote = /^['"]/.exec(part)?.[0] ?? "";
    if (part.startsWith("\\")) return part;
    return part.replace(PLACEHOLDER, (_, name: string) => {
      hasPlaceholder = true;
      const number = Number(name);
      return quote + (Number.isNaN(number) ? all : number <= count ? write(number - 1) : "") + quote;
    });
  });
  return hasPlaceholder || count === 0 ? filled : `${filled} ${all}`;
}

/** A shell alias as a script that reads its arguments from the shell's parameters, so that they are never run as code. */
export function shellScript(text: string, args: string[]): string {
  return fillScript(text, args.length, (index) => `"\${${index + 1}}"`);
}

/** What an alias would run, as a line that can be pasted into a shell. */
export function showExpansion(text: string, args: string[]): string {
  return isShellAlias(text)
    ? fillScript(text, args.length, (index) => commandLine(args.slice(index, index + 1)))
    : commandLine(["slipway", ...expandWords(text, args)]);
}
