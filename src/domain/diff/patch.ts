export const SIDES = ["old", "new"] as const;
export type Side = (typeof SIDES)[number];

export interface DiffLine {
  kind: "same" | "added" | "removed";
  /**
   * The line without its sign and its LF. The parser leaves the CR of a CRLF line in this text. `readDiff`
   * then removes the CR and sets `crlf`.
   */
  text: string;
  crlf?: true;
  /**
   * The line's number on each side. On a side that lacks the line, it is the number of the next line there.
   */
  old: number;
  new: number;
  /** The file ends here with no final newline. */
  noNewline?: true;
  /** The old side's text, where a whitespace change is being treated as no change. */
  oldText?: string;
  /** In an interdiff: the change came with a new base, not from the author. */
  upstream?: true;
}

export interface Hunk {
  /** The first line on each side; for an empty side, the line that would come next. */
  oldStart: number;
  newStart: number;
  /** What follows the second "@@": usually the enclosing function. */
  section: string;
  lines: DiffLine[];
}

export type FileStatus = "modified" | "added" | "deleted" | "renamed" | "copied";

export interface FilePatch {
  /** The real name, unquoted and with no "b/". A deleted file keeps the name it had. */
  path: string;
  /** Differs from `path` only after a rename or a copy. */
  oldPath: string;
  status: FileStatus;
  binary: boolean;
  /** Octal, as Git writes them: "100644", "120000". */
  oldMode?: string;
  newMode?: string;
  /** Git's blob hashes, or the revision as another system names it. */
  oldRevision?: string;
  newRevision?: string;
  /** Subversion's properties that changed, each with its lines as the patch has them: "+*". */
  properties?: { name: string; changes: string[] }[];
  hunks: Hunk[];
  /** The text is not UTF-8, and was read in a fallback encoding. */
  legacyEncoding?: true;
  /** Only from a tolerant parse: why the hunks cannot be trusted. */
  damage?: string;
  /** This file's part of the patch is `patch.bytes.subarray(start, end)`. */
  start: number;
  end: number;
}

export interface Patch {
  /** The input without what a Windows tool may have added to it: see `cleanPatch`. */
  bytes: Uint8Array;
  files: FilePatch[];
}

export class PatchError extends Error {
  override readonly name = "PatchError";
  /** The line of the patch at fault, from 1. */
  readonly line: number | undefined;

  constructor(problem: string, line?: number) {
    super(line === undefined ? problem : `Line ${line} of the patch: ${problem}`);
    this.line = line;
  }
}

export function isOn(line: DiffLine, side: Side): boolean {
  return line.kind !== (side === "old" ? "added" : "removed");
}

export function isOneSided({ status }: { status: FileStatus }): boolean {
  return status === "added" || status === "deleted";
}

export function otherSide(side: Side): Side {
  return side === "old" ? "new" : "old";
}

export function textOn(line: DiffLine, side: Side): string {
  return side === "old" ? (line.oldText ?? line.text) : line.text;
}

export function linesOf(file: { hunks: Hunk[] }): DiffLine[] {
  return file.hunks.flatMap((hunk) => hunk.lines);
}

/** The author's added and removed lines: those that a rebase brought do not count. */
export function countChanges(file: { hunks: Hunk[] }): { added: number; removed: number } {
  const counts = { added: 0, removed: 0 };
  for (const hunk of file.hunks) {
    for (const line of hunk.lines) if (line.kind !== "same" && !line.upstream) counts[line.kind]++;
  }
  return counts;
}
