import { hash } from "../diff/diffFile.ts";
import { splitSections } from "../patch/sections.ts";

/** The key in a diff's `extra_data` that holds its `Fingerprint`. */
export const FINGERPRINT_KEY = "slipway_fingerprint";
const VERSION = 1;

/** Hashes of a Git-style patch, which tell a change that was edited from one that was only rebased. */
export interface Fingerprint {
  version: typeof VERSION;
  /** The names, modes, changed lines and their context, byte for byte. */
  change: string;
  /** The versions of the files that the patch starts from. */
  start: string;
  /** The hunks' line numbers. */
  lines: string;
}

const INDEX_LINE = /^index (\w+)\.\.(\w+).*\n/m;
const SIMILARITY_LINE = /^(?:dis)?similarity index .*\n/m;
const HUNK_HEAD = /(?<=^|\n)@@ (-\S+ \+\S+) @@[^\n]*/g;

export function fingerprintOf(patch: Uint8Array, parentCommit: string): Fingerprint {
  const files = splitSections(patch).filter(({ path }) => path !== undefined);
  const change = files.flatMap(({ header, hunks }) => [
    // A binary file has no hunks, so the ID of its new content stands for them.
    header.replace(SIMILARITY_LINE, "").replace(INDEX_LINE, hunks ? "" : "$2\n"),
    hunks.replace(HUNK_HEAD, "@@"),
  ]);
  return {
    version: VERSION,
    change: hash(change),
    // Mercurial does not name a text file's version, so there the commit stands for it.
    start: hash(files.map(({ header, hunks }) => hunks && (INDEX_LINE.exec(header)?.[1] ?? parentCommit))),
    lines: hash(files.flatMap(({ hunks }) => [...hunks.matchAll(HUNK_HEAD)].map(([, lines = ""]) => lines))),
  };
}

export function isSameChange(one: Fingerprint, other: Fingerprint): boolean {
  // If the files underneath are the same, then other line numbers mean that the author moved the edit.
  return one.change === other.change && (one.start !== other.start || one.lines === other.lines);
}

/** Undefined if the diff has no fingerprint, or one that this version cannot read. */
export function readFingerprint(extraData: Record<string, unknown> | undefined): Fingerprint | undefined {
  const { version, change, start, lines }: Record<string, unknown> = Object(extraData?.[FINGERPRINT_KEY]);
  if (version !== VERSION || typeof change !== "string") return undefined;
  return { version, change, start: String(start), lines: String(lines) };
}
