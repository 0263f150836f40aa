import { formatCount } from "../text/plural.ts";
import { formatSize } from "../text/size.ts";
import { changedBlocks } from "./blocks.ts";
import { parsePatch } from "./parsePatch.ts";
import {
  countChanges,
  type DiffLine,
  type FilePatch,
  type Hunk,
  isOn,
  isOneSided,
  linesOf,
  type Side,
} from "./patch.ts";

/** A file as the viewer shows it: from one patch, or from comparing two. */
export interface DiffFile extends Omit<FilePatch, "start" | "end"> {
  /** Unique in its diff. It is the path, unless the patch has that path twice. */
  key: string;
  added: number;
  removed: number;
  /** Set if the file has a single hunk that holds every line of both sides. */
  whole?: true;
  /**
   * Set if the patch did not match the server's copy of the file, so the lines and numbers are the server's.
   */
  renumbered?: true;
  /** In an interdiff: each revision's own change to the file. */
  revisions?: { old?: DiffFile; new?: DiffFile };
  /** In a range of commits: each commit's own change to the file, oldest first. */
  steps?: { commit: string; file: DiffFile }[];
  /**
   * In an interdiff: set if the file was rebased. "only" means that the author's own change stayed the same,
   * and "too" that it changed as well.
   */
  rebased?: "only" | "too";
  /** Set while its lines are unknown, until the whole files of both revisions have been compared. */
  pending?: true;
  /** Set if the file is not in this diff, and is listed only because it has threads. */
  absent?: true;
  /** Set if the patch shows CRLF line endings: on every line, or only on some. */
  endings?: "crlf" | "mixed";
  /** In an interdiff: set if the two versions differ only in their line endings. */
  endingsOnly?: true;
  /** Set for a text attachment. One that is not being compared counts as added, and shows every line. */
  isAttachment?: true;
}

/**
 * The largest diff that is shown: far more than real reviews need. By default, a server accepts only 2 MiB.
 */
export const LIMITS = { bytes: 16 * 1024 * 1024, files: 5000, lines: 200_000 };

export class TooLargeError extends Error {
  override readonly name = "TooLargeError";
}

function exceededLimit(bytes: number, files: FilePatch[] = []): string | undefined {
  const lines = files.flatMap((file) => file.hunks).reduce((sum, hunk) => sum + hunk.lines.length, 0);
  if (bytes > LIMITS.bytes) {
    return `It is ${formatSize(bytes)}, and the limit is ${LIMITS.bytes / 2 ** 20} MiB.`;
  }
  if (files.length > LIMITS.files)
    return `It has ${formatCount(files.length)} files, and the limit is ${formatCount(LIMITS.files)}.`;
  if (lines > LIMITS.lines)
    return `It has ${formatCount(lines)} lines, and the limit is ${formatCount(LIMITS.lines)}.`;
  return undefined;
}

/**
 * Moves each trailing CR out of the text and into the `crlf` flag. The server drops CRs, so text that kept
 * them would not compare equal with the server's, or with another revision's.
 */
function stripCarriageReturns(hunks: Hunk[]): Pick<DiffFile, "hunks" | "endings"> {
  const linesWithNewline = linesOf({ hunks }).filter((line) => !line.noNewline);
  const count = linesWithNewline.filter((line) => line.text.endsWith("\r")).length;
  const strip = (line: DiffLine): DiffLine =>
    line.text.endsWith("\r") ? { ...line, text: line.text.slice(0, -1), crlf: true } : line;
  return {
    hunks: hunks.map((hunk) => ({ ...hunk, lines: hunk.lines.map(strip) })),
    endings: count === 0 ? undefined : count === linesWithNewline.length ? "crlf" : "mixed",
  };
}

function hasCarriageReturns({ hunks }: { hunks: Hunk[] }): boolean {
  return hunks.some((hunk) => hunk.lines.some((line) => line.text.includes("\r")));
}

/**
 * Parses a patch for the viewer. A broken hunk sets its file's `damage`. Throws `TooLargeError` above
 * `LIMITS`.
 */
export function readDiff(bytes: Uint8Array): DiffFile[] {
  const files = exceededLimit(bytes.length) ? [] : parsePatch(bytes, { tolerant: true }).files;
  const excess = exceededLimit(bytes.length, files);
  if (excess) throw new TooLargeError(excess);
  return withUniqueKeys(files.map(toDiffFile));
}

function toDiffFile({ start: _start, end: _end, ...patch }: FilePatch): DiffFile {
  const hadCarriageReturns = hasCarriageReturns(patch);
  const file = hadCarriageReturns ? { ...patch, ...stripCarriageReturns(patch.hunks) } : patch;
  const trusted = !file.damage && !file.legacyEncoding && !(hadCarriageReturns && hasCarriageReturns(file));
  return {
    ...file,
    ...countChanges(file),
    key: file.path,
    ...(isOneSided(file) && trusted && { whole: true }),
  };
}

export function withUniqueKeys(files: DiffFile[]): DiffFile[] {
  const seen = new Map<string, number>();
  return files.map((file) => {
    const earlier = seen.get(file.path) ?? 0;
    seen.set(file.path, earlier + 1);
    const key = earlier ? `${file.path}\n${earlier}` : file.path;
    return key === file.key ? file : { ...file, key };
  });
}

/** The file with these lines as its whole content. */
export function withWholeLines(file: DiffFile, lines: DiffLine[]): DiffFile {
  const hunks = lines.length > 0 ? [{ oldStart: 1, newStart: 1, section: "", lines }] : [];
  const { pending: _pending, damage: _damage, legacyEncoding: _legacy, ...rest } = file;
  return { ...rest, ...countChanges({ hunks }), hunks, whole: true };
}

/**
 * Finds a file by its path. Git lists a file that became a symlink twice, deleted and added, so `side` picks
 * one.
 */
export function fileAt(files: DiffFile[], path: string, side: Side = "new"): DiffFile | undefined {
  const named = files.filter((file) => file.path === path);
  return named.find((file) => file.status !== (side === "new" ? "deleted" : "added")) ?? named[0];
}

/** Returns the lines of one side, as far as they are loaded. */
export function sideOf(file: DiffFile, side: Side): DiffLine[] {
  return linesOf(file).filter((line) => isOn(line, side));
}

/** A quick 53-bit hash for telling changes apart. It is not cryptographic. */
export function hash(parts: Iterable<string>): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (const part of parts) {
    for (let at = 0; at <= part.length; at++) {
      const code = at < part.length ? part.charCodeAt(at) : 10;
      low = Math.imul(low ^ code, 0x01000193);
      high = Math.imul(high ^ code, 0x5bd1e995) ^ (high >>> 15);
    }
  }
  return ((high & 0x1fffff) * 2 ** 32 + (low >>> 0)).toString(36);
}

const fingerprints = new WeakMap<DiffFile, string>();

/**
 * Returns a hash of the author's change: the changed lines and one line of context on each side. Line numbers
 * and the base revision are left out, so that a rebase alone does not alter it.
 */
export function fingerprint(file: DiffFile): string {
  const known = fingerprints.get(file);
  if (known) return known;
  const parts = [file.status, file.oldPath, file.oldMode === file.newMode ? "" : `${file.newMode}`];
  if (file.binary) parts.push(`${file.newRevision}`);
  for (const { lines } of file.hunks) {
    for (const { start, end } of changedBlocks(lines)) {
      for (const line of lines.slice(Math.max(0, start - 1), end + 1)) {
        parts.push(`${line.kind}${line.noNewline ? "!" : line.crlf ? "r" : ""} ${line.text}`);
      }
    }
  }
  const digest = hash(parts);
  fingerprints.set(file, digest);
  return digest;
}
