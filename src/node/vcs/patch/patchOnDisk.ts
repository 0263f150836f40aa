// Applies patches in memory, and writes the files only once all of them are known to fit. Git has its own way.

import { listFiles } from "../../../workflows/land/errors.ts";
import { requireSafePaths } from "../../../workflows/land/safePath.ts";
import { type EditedFile, editFiles } from "../../../workflows/patch/editPatch.ts";
import { requireAuthorsFiles, requireNoUntrackedInTheWay } from "../../../workflows/patch/errors.ts";
import {
  type Conflict,
  conflicted,
  type Patcher,
  type PatchJob,
  type PatchResult,
} from "../../../workflows/patch/patcher.ts";
import { type DiskFile, isWritablePath, readDiskFile, replaceFiles } from "./diskFiles.ts";
import { patchFile } from "./patchFile.ts";
import type { Tracker } from "./tracker.ts";

const FOLDER_PROPERTIES = ["svn:ignore", "svn:global-ignores", "svn:externals", "svn:auto-props"];

type Files = Map<string, DiskFile | undefined>;

export function diskPatcher(tracker: Tracker): Patcher {
  return {
    hasUncommittedWork: tracker.hasUncommittedWork,
    apply: (job, signal) => patchOnDisk(tracker, job, signal),
  };
}

async function patchOnDisk(tracker: Tracker, job: PatchJob, signal?: AbortSignal): Promise<PatchResult> {
  const steps = job.steps.map(({ patch }) => editFiles(patch, job, (path) => tracker.locate(path, job)));
  requireSafePaths(steps.flat(), job.requestId, isWritablePath);
  const before = await readOriginals(tracker, steps.flat());

  const after: Files = new Map(before);
  const applied: EditedFile[] = [];
  let conflict: Conflict | undefined;
  for (const [step, changes] of steps.entries()) {
    const others = (await tracker.findOtherConflicts?.(changes, job)) ?? [];
    const { paths, marked } = applyStep(
      after,
      changes.filter(({ path }) => !others.includes(path)),
      job.requestId,
    );
    paths.push(...others);
    applied.push(...changes.filter(({ path }) => !paths.includes(path) || marked.includes(path)));
    if (paths.length === 0) continue;
    if (!job.leaveConflicts) return conflicted(step, paths);
    conflict = { step, paths, marked };
    break;
  }

  const changed: Files = new Map([...after].filter(([path, file]) => !isSameFile(file, before.get(path))));
  const withProperties = applied.filter(({ properties }) => properties).map(({ path }) => path);
  const files = [...new Set([...changed.keys(), ...withProperties])];
  const result: PatchResult = { files, commits: [], conflict, warnings: [] };
  signal?.throwIfAborted();
  if (job.dryRun) return result;
  await replaceFiles(tracker.root, changed, async () => {
    const added = [...changed.keys()].filter((path) => !before.get(path));
    const deleted = [...changed.keys()].filter((path) => !changed.get(path));
    result.warnings = await tracker.record({ added, deleted, files: applied }, job);
  });
  return result;
}

/** Leaves out the parts that only change properties, which in Subversion a folder has too. */
function withoutPropertyParts(changes: EditedFile[]): EditedFile[] {
  const isFolder = ({ path, properties = [] }: EditedFile): boolean =>
    properties.some(({ name }) => FOLDER_PROPERTIES.includes(name)) ||
    changes.some((other) => other.path.startsWith(`${path}/`));
  return changes.filter((change) => {
    const { status, hunks, binary, properties } = change;
    return !properties || hunks.length > 0 || binary || (status !== "modified" && !isFolder(change));
  });
}

/** Reads the files that the patches name. Throws if a patch could destroy work that exists nowhere else. */
async function readOriginals(tracker: Tracker, changes: EditedFile[]): Promise<Files> {
  const named = withoutPropertyParts(changes);
  const files: Files = new Map();
  for (const path of new Set(named.flatMap(({ path, oldPath }) => [path, oldPath])))
    files.set(path, await readDiskFile(tracker.root, path));
  const present = [...files.keys()].filter((path) => files.get(path));
  const states = present.length > 0 ? await tracker.states(present) : new Map<string, string>();
  requireNoUntrackedInTheWay(present.filter((path) => !states.has(path)));

  // Hunks keep the user's edits or conflict with them. A change without hunks would not notice them.
  const edited = named
    .filter(({ binary, status, hunks }) => binary || (status === "deleted" && hunks.length === 0))
    .filter(
      ({ oldPath, oldRevision, newRevision }) =>
        states.get(oldPath) === "edited" && !(oldRevision && newRevision),
    );
  if (edited.length === 0) return files;
  throw new Error(
    `The patch would replace your uncommitted changes to these files:\n${listFiles(edited.map(({ oldPath }) => oldPath))}`,
  );
}

/** Applies one patch to `files`. Returns the paths that conflict, and those of them that were given markers. */
function applyStep(files: Files, changes: EditedFile[], requestId: number): Omit<Conflict, "step"> {
  // A copy or a rename starts from the file as it was before this patch.
  const sources = new Map(files);
  const found = {
    paths: [] as string[],
    marked: [] as string[],
    missing: [] as string[],
    inexact: [] as string[],
  };
  const movedAway = new Set(
    changes.filter(({ status }) => status === "renamed").map(({ oldPath }) => oldPath),
  );
  const written = new Set<string>();
  for (const change of withoutPropertyParts(changes)) {
    const { path, oldPath, status } = change;
    const source = status === "added" ? undefined : (path === oldPath ? files : sources).get(oldPath);
    const outcome = patchFile(change, source);
    if (outcome.kind !== "applied" && outcome.kind !== "conflict") {
      found[outcome.kind].push(path);
      continue;
    }
    const file = outcome.kind === "applied" ? outcome.file : outcome.marked;
    const existing = (status === "added" || path !== oldPath) && !movedAway.has(path) && files.get(path);
    const isTaken = existing && !isSameFile(existing, file);
    if (outcome.kind === "conflict" || isTaken) found.paths.push(path);
    if (isTaken || (outcome.kind === "conflict" && !file)) continue;
    if (outcome.kind === "conflict") found.marked.push(path);
    if (status === "renamed" && !written.has(oldPath)) files.set(oldPath, undefined);
    files.set(path, file);
    written.add(path);
  }
  requireAuthorsFiles(found, requestId);
  return found;
}

function isSameFile(a: DiskFile | undefined, b: DiskFile | undefined): boolean {
  if (!a || !b) return a === b;
  const isExecutable = ({ permissions = 0 }: DiskFile): boolean => (permissions & 0o100) !== 0;
  return (
    Buffer.compare(a.content, b.content) === 0 &&
    !a.isLink === !b.isLink &&
    isExecutable(a) === isExecutable(b)
  );
}
