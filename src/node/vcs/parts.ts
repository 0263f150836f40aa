/** Helpers for rewriting diffs that are not in Git's format. The text is Latin-1: one character for each byte. */
import type { Patch } from "../../workflows/workTree.ts";

/** The part of a diff that belongs to one file. */
export interface Part {
  path: string;
  text: string;
  /** Set to the kind of change if the server will store this text without listing it as a file. */
  unlisted?: string;
}

const NAMES_SHOWN = 5;

export function nameToBytes(name: string): string {
  return Buffer.from(name).toString("latin1");
}

export function nameFromBytes(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString();
}

/** Cuts a program's output before each line that starts with `opening`, and drops what precedes the first. */
export function cutBefore(opening: RegExp, output: Buffer): string[] {
  const pieces = output.toString("latin1").split(new RegExp(`(?<=\\n)(?=${opening.source})`));
  return pieces.filter((piece) => piece.search(opening) === 0);
}

/** Everything from a part's first hunk on. Empty if it has none. */
export function hunksIn(text: string): string {
  const start = text.indexOf("\n@@ -");
  return start < 0 ? "" : text.slice(start + 1);
}

export function indexHeader(path: string): string {
  return `Index: ${nameToBytes(path)}\n${"=".repeat(67)}\n`;
}

/** The `---` and `+++` lines. Each side is a file name, a tab, and the revision. */
export function sidesHeader(oldSide: string, newSide: string): string {
  return nameToBytes(`--- ${oldSide}\n+++ ${newSide}\n`);
}

/**
 * Joins the parts, with the `unlisted` ones first. Anywhere else, the server would count their lines as the
 * previous file's.
 */
export function joinParts(parts: Part[]): Buffer {
  const ordered = [...parts.filter((part) => part.unlisted), ...parts.filter((part) => !part.unlisted)];
  return Buffer.from(ordered.map(({ text }) => text).join(""), "latin1");
}

/** Joins the parts into a patch, with a warning about the changes that the server will not list. */
export function patchOf(parts: Part[], warnings: string[] = []): Patch {
  const listed = new Set(parts.filter((part) => !part.unlisted).map(({ path }) => path));
  const names = parts
    .filter(({ path }) => !listed.has(path))
    .map((part) => `${part.path} (${part.unlisted})`);
  if (names.length === 0) return { diff: joinParts(parts), warnings };

  const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : "";
  const list = `${names.slice(0, NAMES_SHOWN).join(", ")}${more}`;
  if (listed.size === 0) throw new Error(`The server would take this change for an empty one: ${list}.`);
  const warning = `Slipway shows these changes, but they take no comments and the server's own pages omit them: ${list}.`;
  return { diff: joinParts(parts), warnings: [...warnings, warning] };
}
