import { parsePatch } from "../../../../domain/diff/parsePatch.ts";
import type { FilePatch } from "../../../../domain/diff/patch.ts";
import { listFiles } from "../../../../workflows/land/errors.ts";
import type { ServerPatch } from "../../../../workflows/land/lander.ts";
import { lineEndingVariants } from "../../../../workflows/land/lineEndings.ts";
import { type Git, SUBMODULE_MODE } from "../git.ts";
import { isBlobName, isBlobOf, readBlobs, writeBlobs } from "./blobs.ts";
import { changesBetween } from "./trees.ts";

/** Patches only Git's index, so no path or symlink in a patch can make Git write to a file on disk. */
const APPLY = ["apply", "--cached", "--whitespace=nowarn", "--no-ignore-whitespace"];

/** One file's part of a patch, ready for Git. */
export interface FileChange extends FilePatch {
  text: Uint8Array;
  /** Why the author's exact file cannot be reproduced, if it cannot. */
  flaw?: "inexact" | "missing";
}

export interface ApplyResult {
  /** The resulting tree, with every file that did apply. */
  tree: string;
  conflicts: string[];
  /** The files whose result is not the one that their blob hash names. */
  inexact: string[];
  /** The binary files that neither the server nor the repository has. */
  missing: string[];
}

/** Stores the patch's binary files, and finds for each text file the line endings that give its blob hash. */
export async function preparePatch(
  git: Git,
  patch: ServerPatch,
  { isInSeries = false } = {},
): Promise<FileChange[]> {
  const { bytes, files } = parsePatch(patch.diff, { tolerant: true });
  const contents = patch.binaries.map(({ content }) => content);
  const wanted = files.map((file) => (file.binary ? file.newRevision : file.oldRevision)).filter(isBlobName);
  const stored = await readBlobs(git, wanted);

  const changes = files.map((file): FileChange => {
    const change = { ...file, text: bytes.subarray(file.start, file.end) };
    const { oldRevision = "", newRevision } = file;
    if (file.binary) {
      const content = patch.binaries.find(({ path }) => path === file.path)?.content;
      if (!isBlobName(newRevision)) return change;
      // Reviewers saw the server's copy, so that copy must match the patch's hash, even if the repository has
      // the blob.
      if (content) return isBlobOf(newRevision, content) ? change : { ...change, flaw: "inexact" };
      return stored.has(newRevision) ? change : { ...change, flaw: "missing" };
    }
    const original = file.status === "added" ? new Uint8Array() : stored.get(oldRevision);
    const isSubmodule = [file.oldMode, file.newMode].includes(SUBMODULE_MODE);
    if (!original || newRevision === undefined || isSubmodule) return change;
    for (const { text, result } of lineEndingVariants(change.text, original)) {
      if (isBlobName(newRevision) ? !isBlobOf(newRevision, result) : result.length > 0) continue;
      // The next commit of a series starts from this blob, which a three-way merge then needs.
      if (isInSeries) contents.push(result);
      return { ...change, text };
    }
    return { ...change, flaw: "inexact" };
  });
  await writeBlobs(git, contents);
  return changes;
}

/**
 * Computes the tree that results from applying a patch to `base`. `git` must use a separate index, which this
 * overwrites.
 */
export async function applyPatch(git: Git, base: string, files: FileChange[]): Promise<ApplyResult> {
  const usable = files.filter(({ flaw }) => !flaw);
  const first = await applyWhatFits(git, base, usable);
  // Retry the conflicts, since one file can depend on a later one, as when a symlink is renamed and a folder
  // takes its name.
  const waiting = first.tree === base ? [] : usable.filter(({ path }) => first.conflicts.includes(path));
  const { tree, conflicts } = waiting.length > 0 ? await applyWhatFits(git, first.tree, waiting) : first;
  const flawed = (flaw: FileChange["flaw"]): string[] =>
    files.filter((file) => file.flaw === flaw).map(({ path }) => path);
  const inexact = [...flawed("inexact"), ...(await unexpectedChanges(git, base, tree, usable))];
  return { tree, conflicts, inexact, missing: flawed("missing") };
}

/** Throws unless the patch gave the author's exact files. Conflicts are left to the caller. */
export function requireExact({ inexact, missing }: ApplyResult, requestId: number): void {
  const advice = "Post it again with slipway post, or land it from its branch.";
  if (missing.length > 0) {
    throw new Error(
      `The server has no copy of these binary files of review request ${requestId}:\n${listFiles(missing)}\n${advice}`,
    );
  }
  if (inexact.length > 0) {
    throw new Error(
      `The patch of review request ${requestId} does not produce the files that its blob hashes name:\n` +
        `${listFiles(inexact)}\n${advice}`,
    );
  }
}

/** Git applies all of a patch or none, so halving a patch that fails finds the files at fault. */
async function applyWhatFits(
  git: Git,
  base: string,
  files: FileChange[],
): Promise<Pick<ApplyResult, "tree" | "conflicts">> {
  if (files.length === 0) return { tree: base, conflicts: [] };
  const input = textOf(files);
  await git.run(["read-tree", base]);
  const { code, stderr } = await git.run([...APPLY, "--3way"], { input, okCodes: "any" });
  if (code === 0) return { tree: await git.text(["write-tree"]), conflicts: [] };
  if (/--cached.+--3way/.test(stderr)) throw new Error("Landing needs Git 2.32 or later.");

  // A file that changes type is a deletion and an addition, which belong together.
  const paths = [...new Set(files.map(({ path }) => path))];
  if (paths.length === 1)
    return { tree: base, conflicts: (await isAlreadyIn(git, base, files)) ? [] : paths };
  const middle = files.findIndex(({ path }) => path === paths[paths.length >> 1]);
  const head = await applyWhatFits(git, base, files.slice(0, middle));
  const tail = await applyWhatFits(git, head.tree, files.slice(middle));
  return { tree: tail.tree, conflicts: [...head.conflicts, ...tail.conflicts] };
}

/** Whether `base` already has one file's change, from an earlier landing or from somebody else's commit. */
async function isAlreadyIn(git: Git, base: string, parts: FileChange[]): Promise<boolean> {
  const { path, oldPath, status, newMode, newRevision } = parts.at(-1) as FileChange;
  const entry = async (name: string): Promise<string[]> => {
    const listed = await git.tryText(["--literal-pathspecs", "ls-tree", base, "--", name]);
    const [mode = "", type, blob = ""] = listed?.split(/\s/) ?? [];
    return type && type !== "tree" ? [mode, blob] : [];
  };
  const [mode, blob] = await entry(path);
  if (!blob) return status === "deleted";
  const isMovedAway = status !== "renamed" || (await entry(oldPath)).length === 0;
  if (isBlobName(newRevision) && blob.startsWith(newRevision) && mode === (newMode ?? mode) && isMovedAway)
    return true;
  await git.run(["read-tree", base]);
  return (await git.tryText([...APPLY, "--reverse", "--check"], { input: textOf(parts) })) !== undefined;
}

export function textOf(files: FileChange[]): Buffer {
  return Buffer.concat(files.map(({ text }) => text));
}

/**
 * Lists the files that Git changed although our parser did not find them in the patch, and those whose result
 * does not match the patch's blob hash.
 */
async function unexpectedChanges(
  git: Git,
  base: string,
  tree: string,
  files: FileChange[],
): Promise<string[]> {
  const changes = new Map((await changesBetween(git, base, tree)).map((change) => [change.path, change]));
  const named = new Set(
    files.flatMap(({ path, oldPath, status }) => (status === "renamed" ? [path, oldPath] : path)),
  );
  const wrong = files.filter(({ path, oldPath, oldRevision, newRevision }) => {
    const isSameBase = oldRevision && changes.get(oldPath)?.oldBlob.startsWith(oldRevision);
    return (
      isSameBase && isBlobName(newRevision) && changes.get(path)?.newBlob.startsWith(newRevision) === false
    );
  });
  return [...wrong.map(({ path }) => path), ...[...changes.keys()].filter((path) => !named.has(path))];
}
