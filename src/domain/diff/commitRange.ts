// Computes the combined change of a range of commits, from their patches alone.

import { type DiffFile, withUniqueKeys } from "./diffFile.ts";
import { chainHunks, sameRevision } from "./interdiff.ts";
import { countChanges, type FileStatus, isOneSided } from "./patch.ts";

/** Undefined if the file exists neither before the first change nor after the second. */
function statusAfter(a: DiffFile, b: DiffFile): FileStatus | undefined {
  if (a.status === "added" || a.status === "copied") return b.status === "deleted" ? undefined : a.status;
  if (b.status === "deleted" || b.status === "copied") return b.status;
  return a.oldPath === b.path ? "modified" : "renamed";
}

/** One change with the effect of `a` and then `b`. It is `pending` if their patches do not fit together. */
function chain(a: DiffFile, b: DiffFile): DiffFile | undefined {
  const status = statusAfter(a, b);
  if (!status) return undefined;
  const binary = a.binary || b.binary;
  const hunks = binary ? [] : a.pending || a.damage || b.damage ? undefined : chainHunks(a, b);
  const whole = hunks && (a.whole ?? b.whole) && (hunks.length > 0 || isOneSided({ status }));
  // A patch that only renames a file gives neither its mode nor its hash.
  const first = a.status === "added" ? a : { ...b, ...(a.oldRevision && { oldRevision: a.oldRevision }) };
  return {
    key: b.key,
    path: status === "deleted" ? a.oldPath : b.path,
    oldPath: status === "added" ? b.path : a.oldPath,
    status,
    binary,
    oldMode: a.oldMode ?? first.oldMode,
    newMode: status === "deleted" ? undefined : (b.newMode ?? a.newMode),
    oldRevision: first.oldRevision,
    newRevision: b.newRevision ?? a.newRevision,
    legacyEncoding: a.legacyEncoding ?? b.legacyEncoding,
    hunks: hunks ?? [],
    ...countChanges({ hunks: hunks ?? [] }),
    ...(whole && { whole }),
    ...(!hunks && { pending: true }),
    steps: [...(a.steps ?? []), ...(b.steps ?? [])],
  };
}

/** Leaves out a file that the commits put back as it was. */
function unlessRestored(file: DiffFile): DiffFile[] {
  const { status, hunks, oldRevision, newRevision } = file;
  const differs = status !== "modified" || hunks.length > 0 || file.oldMode !== file.newMode;
  if (differs || file.pending || file.steps?.length === 1) return [file];
  if (sameRevision(oldRevision, newRevision)) return [];
  if (file.binary) return [file];
  return oldRevision && newRevision ? [{ ...file, endingsOnly: true }] : [];
}

/** The commits come oldest first. Each file is followed through its renames. */
export function combineCommits(commits: { commit: string; files: DiffFile[] }[]): DiffFile[] {
  const changes = new Set<DiffFile>();
  const lookupKey = (path: string, exists: boolean): string => `${exists} ${path}`;
  for (const { commit, files } of commits) {
    // Look up all of a commit's files in the state before that commit, so that two files can swap names.
    const before = new Map(
      [...changes].map((file) => [lookupKey(file.path, file.status !== "deleted"), file]),
    );
    for (const file of files) {
      const own = { ...file, steps: [{ commit, file }] };
      const earlier = before.get(lookupKey(file.oldPath, file.status !== "added"));
      if (earlier && file.status !== "copied") changes.delete(earlier);
      const change = earlier ? chain(earlier, own) : own;
      if (change) changes.add(change);
    }
  }
  return withUniqueKeys([...changes].flatMap(unlessRestored));
}
