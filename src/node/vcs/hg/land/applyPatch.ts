import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parsePatch } from "../../../../domain/diff/parsePatch.ts";
import type { FilePatch } from "../../../../domain/diff/patch.ts";
import type { ServerPatch } from "../../../../workflows/land/lander.ts";
import { isBlobName, isBlobOf } from "../../git/land/blobs.ts";
import type { TempClone } from "./tempClone.ts";

export interface AppliedPatch {
  /** A scratch commit with the patched files. Do not use it if there are conflicts. */
  commit: string;
  conflicts: string[];
  /** Files whose part of the patch is incomplete, or whose result is not the binary file that reviewers saw. */
  untrusted: string[];
  /** Which of `SUBREPOSITORY_FILES` the patch changes. Checking them out could fetch any repository at all. */
  subrepositoryFiles: string[];
  /** CRLF files for which the patch has lost its line endings. Their new lines were given CRLF. */
  assumedCrlf: string[];
}

export const SUBREPOSITORY_FILES = [".hgsub", ".hgsubstate"];

/** Applies a patch to `base`. */
export async function applyPatch(clone: TempClone, base: string, patch: ServerPatch): Promise<AppliedPatch> {
  const applied = await apply(clone, base, patch);
  if (applied.conflicts.length === 0 || applied.subrepositoryFiles.length > 0) return applied;

  // If we have the commit that the patch was made on, apply it there and merge. That copes with renames and
  // nearby changes.
  const heading = Buffer.from(patch.diff.subarray(0, 200)).toString("latin1");
  const parent = /^# Parent +([0-9a-f]{40})$/m.exec(heading)?.[1];
  if (!parent || parent === base || (await clone.hg.nodes(`id(${parent})`, { hidden: true })).length === 0) {
    return applied;
  }
  const original = await apply(clone, parent, patch);
  if (original.conflicts.length > 0 || original.untrusted.length > 0) return original;
  const conflicts = await clone.graft(base, parent, original.commit);
  return { ...original, conflicts, commit: conflicts.length > 0 ? base : await clone.commitScratch() };
}

async function apply(clone: TempClone, base: string, patch: ServerPatch): Promise<AppliedPatch> {
  await clone.checkOut(base);
  const { bytes, files } = parsePatch(patch.diff, { tolerant: true });
  const subrepositoryFiles = SUBREPOSITORY_FILES.filter((name) =>
    files.some(({ path, oldPath }) => path === name || oldPath === name),
  );
  const applied: AppliedPatch = {
    commit: base,
    conflicts: [],
    untrusted: [],
    subrepositoryFiles,
    assumedCrlf: [],
  };

  const texts = new Map<FilePatch, string>();
  for (const file of files) {
    const text = Buffer.from(bytes.subarray(file.start, file.end)).toString("latin1");
    if (!isComplete(file, text)) {
      applied.untrusted.push(file.path);
    } else if (file.binary && !matchesBlobName(file.oldRevision, await clone.read(base, file.oldPath))) {
      // The file has changed since the patch was made, and Mercurial would overwrite it without a conflict.
      applied.conflicts.push(file.path);
    } else if (
      file.hunks.length > 0 &&
      !text.includes("\r") &&
      (await isStoredWithCrlf(clone, base, file.oldPath))
    ) {
      applied.assumedCrlf.push(file.path);
      texts.set(file, withCrlf(text));
    } else {
      texts.set(file, text);
    }
  }
  if (texts.size > 0) {
    const input = Buffer.from(`# HG changeset patch\n\n${[...texts.values()].join("")}`, "latin1");
    const { commit, output } = await clone.importPatch(base, input);
    if (commit) applied.commit = commit;
    else applied.conflicts.push(...failedFiles([...texts.keys()], output));
  }

  // Reviewers saw the uploaded copy of a binary file, not the data in the patch.
  for (const { path, content } of applied.conflicts.length === 0 ? patch.binaries : []) {
    if (!(await clone.read(applied.commit, path))?.equals(content)) applied.untrusted.push(path);
  }
  return applied;
}

/** The files that a failed `hg import` names in its output. */
function failedFiles(files: FilePatch[], output: string): string[] {
  const isNamed = (path: string): boolean =>
    [`patching file ${path}\n`, `'${path}'`, `file ${path} already exists`, `cannot create ${path}:`].some(
      (it) => output.includes(it),
    );
  const paths = files
    .filter(({ path, oldPath }) => isNamed(path) || isNamed(oldPath))
    .map(({ path }) => path);
  if (paths.length === 0) throw new Error(`Mercurial could not apply the patch:\n${output.trim()}`);
  return paths;
}

function isComplete(file: FilePatch, text: string): boolean {
  const lacksData =
    file.binary && file.status !== "deleted" && !/\nGIT binary patch\n(?:literal|delta) /.test(text);
  return !file.damage && !lacksData;
}

/**
 * Checks the file on disk first, which is quick, and then the stored one, since a filter may have added the
 * CRs.
 */
async function isStoredWithCrlf(clone: TempClone, base: string, path: string): Promise<boolean> {
  const checkedOut = await readFile(join(clone.folder, path)).catch(() => undefined);
  return isAllCrlf(checkedOut) && isAllCrlf(await clone.read(base, path));
}

/** Whether `content` has this hash. Mercurial's diffs identify a binary file by its Git blob hash. */
function matchesBlobName(name: string | undefined, content: Buffer | undefined): boolean {
  return isBlobName(name) ? content !== undefined && isBlobOf(name, content) : !content?.length;
}

function isAllCrlf(content: Buffer | undefined): boolean {
  const text = content?.toString("latin1") ?? "";
  return text.includes("\r\n") && !/(?<!\r)\n/.test(text);
}

function withCrlf(text: string): string {
  const start = text.indexOf("\n@@ ");
  return text.slice(0, start) + text.slice(start).replace(/(?<=\n)([ +-][^\n]*)\n(?!\\)/g, "$1\r\n");
}
