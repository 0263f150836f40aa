// Parses the file names in a patch's headers.

import { decode } from "./encoding.ts";

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };
const QUOTED = /^"(?:[^"\\]|\\.)*"/;

/** Git quotes unusual names as C does, with octal escapes for bytes. */
export function unquote(name: string, encoding?: string): string {
  if (QUOTED.exec(name)?.[0] !== name) return name;
  const encoder = new TextEncoder();
  const bytes = [...name.slice(1, -1).matchAll(/\\([0-7]{1,3})|\\(.)|[^\\]+/g)].flatMap(
    ([text, octal, escaped]) => {
      if (octal) return [Number.parseInt(octal, 8)];
      return escaped ? [ESCAPES[escaped] ?? escaped.charCodeAt(0)] : [...encoder.encode(text)];
    },
  );
  return decode(Uint8Array.from(bytes), encoding);
}

/** The "a/" and "b/" of Git and Mercurial, Git's mnemonic letters, and Breezy's "old/" and "new/". */
const PREFIX = /^(?:[abciow12]|old|new)\//;

/**
 * Removes the prefixes from a pair of names. If both start with the same one, it is a real folder and stays.
 */
export function withoutPrefixes(old: string, next: string): [string, string] {
  const [oldPrefix, newPrefix] = [old, next].map((name) =>
    name === "/dev/null" ? "" : PREFIX.exec(name)?.[0],
  );
  if (oldPrefix === undefined || newPrefix === undefined || oldPrefix === newPrefix) return [old, next];
  return [old.slice(oldPrefix.length), next.slice(newPrefix.length)];
}

/**
 * Returns the two names on a "diff --git" line. Unquoted names may hold spaces, so the line is split in the
 * middle, which is right when the names are equal. Names that differ are given again on the "rename" or
 * "copy" lines.
 */
export function gitNames(both: string, encoding?: string): [string, string] {
  let separatorAt = QUOTED.exec(both)?.[0].length ?? (both.endsWith('"') ? both.indexOf(' "') : -1);
  if (separatorAt < 0) separatorAt = Math.floor(both.length / 2);
  // Drop trailing spaces that an editor added. If the name really ends in a space, the first name does too,
  // which leaves two spaces in the middle.
  if (both.endsWith(" ") && both.slice(separatorAt - 1, separatorAt + 1) !== "  ")
    return gitNames(both.trimEnd(), encoding);
  if (both[separatorAt] !== " ") separatorAt = both.includes(" b/") ? both.indexOf(" b/") : both.indexOf(" ");
  return withoutPrefixes(
    unquote(both.slice(0, separatorAt), encoding),
    unquote(both.slice(separatorAt + 1), encoding),
  );
}

/** A "---" or "+++" line's name, and the revision or date that follows it. */
export function nameAndDetail(rest: string, encoding?: string): [string, string] {
  const separatorAt = rest.includes("\t") ? rest.indexOf("\t") : rest.search(/ {2}/);
  return separatorAt < 0
    ? [unquote(rest, encoding), ""]
    : [unquote(rest.slice(0, separatorAt), encoding), rest.slice(separatorAt).trim()];
}
