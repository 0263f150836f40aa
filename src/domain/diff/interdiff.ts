// Computes the difference between two revisions of a diff.

import { compareLines, type TextLine } from "./compare.ts";
import { type DiffFile, fingerprint, sideOf, withWholeLines } from "./diffFile.ts";
import { countChanges, type DiffLine, type FileStatus, type Hunk, isOn, linesOf } from "./patch.ts";

type Revisions = NonNullable<DiffFile["revisions"]>;

/** Keys by which to recognise the same file in two revisions, the most reliable first. */
const IDENTITIES: ((file: DiffFile) => string | undefined)[] = [
  (file) => `${file.status}\n${file.oldPath}\n${file.path}`,
  (file) => file.path,
  (file) => (file.status === "added" || file.status === "copied" ? undefined : file.oldPath),
  (file) => (file.status === "added" && file.added > 0 ? fingerprint({ ...file, oldPath: "" }) : undefined),
];

/** Pairs the files of two revisions, through renames. A file that only one has is paired with nothing. */
function pairFiles(older: DiffFile[], newer: DiffFile[]): Revisions[] {
  const unpaired = new Set(older);
  const pairs: Revisions[] = newer.map((file) => ({ new: file }));
  for (const identity of IDENTITIES) {
    const waiting = new Map([...unpaired].map((file) => [identity(file), file]));
    waiting.delete(undefined);
    for (const pair of waiting.size > 0 ? pairs : []) {
      const old = !pair.old && pair.new && waiting.get(identity(pair.new));
      if (old && unpaired.delete(old)) pair.old = old;
    }
  }
  return [...pairs, ...[...unpaired].map((old) => ({ old }))];
}

function haveSameBase(a: DiffFile, b: DiffFile): boolean {
  if (a.status === "added" || b.status === "added") return a.status === b.status;
  if (a.damage || b.damage || a.oldPath !== b.oldPath) return false;
  if (a.hunks.length === 0 || b.hunks.length === 0) return true;
  return sameRevision(a.oldRevision, b.oldRevision);
}

export function sameRevision(x: string | undefined, y: string | undefined): boolean {
  if (!x || !y) return false;
  // Git abbreviates hashes to a length that grows with the repository.
  return (
    x === y || (/^[0-9a-f]{7,}$/.test(x.length < y.length ? x : y) && (x.startsWith(y) || y.startsWith(x)))
  );
}

const oldEnd = (hunk: Hunk): number => hunk.oldStart + hunk.lines.filter((line) => isOn(line, "old")).length;

/** Groups the hunks of two patches that touch the same lines of their base. */
function clusters(hunks: Hunk[]): Hunk[][] {
  const groups: Hunk[][] = [];
  let end = -1;
  for (const hunk of hunks.toSorted((a, b) => a.oldStart - b.oldStart)) {
    if (hunk.oldStart > end) groups.push([]);
    groups.at(-1)?.push(hunk);
    end = Math.max(end, oldEnd(hunk));
  }
  return groups;
}

function applyHunks(base: TextLine[], start: number, hunks: Hunk[]): TextLine[] {
  let used = 0;
  const pieces = hunks.flatMap((hunk) => {
    const before = base.slice(used, hunk.oldStart - start);
    used = oldEnd(hunk) - start;
    return [before, hunk.lines.filter((line) => isOn(line, "new"))];
  });
  return [...pieces, base.slice(used)].flat();
}

/**
 * Compares the results of two patches that have the same base, without needing the base: outside their hunks,
 * both results equal the base. Returns undefined if the patches disagree about the base's content.
 */
function comparePatches(a: DiffFile, b: DiffFile): Hunk[] | undefined {
  const ofA = new Set(a.hunks);
  const hunks: Hunk[] = [];
  let [shiftA, shiftB] = [0, 0];
  for (const cluster of clusters([...a.hunks, ...b.hunks])) {
    const { oldStart: start, section } = cluster[0] as Hunk;
    const base: TextLine[] = [];
    for (const line of linesOf({ hunks: cluster })) {
      if (!isOn(line, "old")) continue;
      base[line.old - start] ??= line;
      if (base[line.old - start]?.text !== line.text) return undefined;
    }
    const old = applyHunks(
      base,
      start,
      cluster.filter((hunk) => ofA.has(hunk)),
    );
    const next = applyHunks(
      base,
      start,
      cluster.filter((hunk) => !ofA.has(hunk)),
    );
    const [oldStart, newStart] = [start + shiftA, start + shiftB];
    const lines = compareLines(old, next, oldStart, newStart);
    if (lines.some((line) => line.kind !== "same")) hunks.push({ oldStart, newStart, section, lines });
    shiftA += old.length - base.length;
    shiftB += next.length - base.length;
  }
  return hunks;
}

const UNDONE: Record<FileStatus, FileStatus> = {
  modified: "modified",
  added: "deleted",
  copied: "deleted",
  deleted: "added",
  renamed: "renamed",
};

function reverseFile(file: DiffFile): DiffFile {
  const hunks = file.hunks.map(({ oldStart, newStart, section, lines }) => {
    const side = (name: "old" | "new"): DiffLine[] => lines.filter((line) => isOn(line, name));
    const reversed = compareLines(side("new"), side("old"), newStart, oldStart);
    return { oldStart: newStart, newStart: oldStart, section, lines: reversed };
  });
  const path = file.status === "renamed" ? file.oldPath : file.path;
  const modes = { oldMode: file.newMode, newMode: file.oldMode };
  const names = { path, oldPath: file.path, key: `${path}\nundone`, status: UNDONE[file.status] };
  return { ...file, ...modes, ...names, ...countChanges({ hunks }), hunks };
}

/** The hunks of `a` and then `b` as one patch, or undefined if `b` does not fit the result of `a`. */
export function chainHunks(a: DiffFile, b: DiffFile): Hunk[] | undefined {
  // Undoing `a` and applying `b` both start from the text between them.
  return comparePatches(reverseFile(a), b);
}

function compareFiles(a: DiffFile, b: DiffFile): DiffFile | undefined {
  if (a.status === "deleted" && b.status === "deleted") return undefined;
  const isDeleted = b.status === "deleted";
  const status = isDeleted
    ? "deleted"
    : a.status === "deleted"
      ? "added"
      : a.path === b.path
        ? "modified"
        : "renamed";
  const file: DiffFile = {
    key: b.key,
    path: b.path,
    oldPath: a.path,
    status,
    binary: a.binary || b.binary,
    oldMode: a.newMode,
    newMode: b.newMode,
    newRevision: b.newRevision,

    legacyEncoding: a.legacyEncoding ?? b.legacyEncoding,
    hunks: [],
    added: 0,
    removed: 0,
  };
  const hasSameNameAndMode = status === "modified" && a.newMode === b.newMode;
  if (sameRevision(a.newRevision, b.newRevision)) return hasSameNameAndMode ? undefined : file;
  if (file.binary) return file;

  const hunks = haveSameBase(a, b) ? comparePatches(a, b) : undefined;
  if (!hunks) {
    const rebased = hasSameNameAndMode && fingerprint(a) === fingerprint(b) ? "only" : "too";
    return { ...file, rebased, pending: true };
  }
  if (hunks.length === 0 && hasSameNameAndMode) {
    const [x, y] = [a.newRevision, b.newRevision];
    return x && y && !sameRevision(x, y) ? { ...file, endingsOnly: true } : undefined;
  }
  const whole = hunks.length > 0 && (a.whole ?? b.whole);
  return { ...file, ...countChanges({ hunks }), hunks, ...(whole && { whole }) };
}

/**
 * Returns what changed from one revision to another, using only their patches. A file that was rebased is
 * marked `pending`, and `compareRebased` completes it later.
 */
export function interdiff(older: DiffFile[], newer: DiffFile[]): DiffFile[] {
  return pairFiles(older, newer).flatMap((revisions) => {
    const { old, new: next } = revisions;
    const file = old && next ? compareFiles(old, next) : old ? reverseFile(old) : next;
    return file ? [{ ...file, revisions }] : [];
  });
}

/**
 * Completes a `pending` file from each revision's whole file. A changed line is marked `upstream`, as coming
 * from the rebase, if the author's patch did not touch it and it differs between the two bases.
 */
export function compareRebased(file: DiffFile, a: DiffFile, b: DiffFile): DiffFile {
  const [old, next] = [sideOf(a, "new"), sideOf(b, "new")];
  const bases = compareLines(sideOf(a, "old"), sideOf(b, "old"));
  const removedFromBase = new Set(bases.flatMap((line) => (line.kind === "removed" ? [line.old] : [])));
  const addedToBase = new Set(bases.flatMap((line) => (line.kind === "added" ? [line.new] : [])));
  const lines = compareLines(old, next);
  for (const line of lines) {
    if (line.kind === "same") continue;
    const source = line.kind === "removed" ? old[line.old - 1] : next[line.new - 1];
    const upstream =
      source?.kind === "same" && (line.kind === "removed" ? removedFromBase : addedToBase).has(source.old);
    if (upstream || file.rebased === "only") line.upstream = true;
  }
  return { ...withWholeLines(file, lines), ...((a.renumbered ?? b.renumbered) && { renumbered: true }) };
}
