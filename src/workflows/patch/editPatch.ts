import { parsePatch } from "../../domain/diff/parsePatch.ts";
import {
  type ExactFile,
  parseExactly,
  reverseFile,
  stripPath,
  writeGitPatch,
} from "../../domain/patch/editFiles.ts";
import type { ServerPatch } from "../land/lander.ts";
import { requireSafePaths } from "../land/safePath.ts";
import { requireAuthorsFiles } from "./errors.ts";
import type { PatchEdits } from "./patcher.ts";

export interface EditedFile extends ExactFile {
  /** For a binary file: what it is to hold, if the server has that. */
  content?: Uint8Array;
}

/** A patch's files, reversed or without the binary ones as the job says, and at the paths that `locate` gives. */
export function editFiles(
  { diff, binaries }: ServerPatch,
  { revert, skipBinaries }: PatchEdits,
  locate: (path: string) => string,
): EditedFile[] {
  // The server's list of files drops the slash that a Subversion path starts with.
  const contents = new Map(binaries.map(({ path, content }) => [path.replace(/^\//, ""), content]));
  const files = parseExactly(diff)
    .filter(({ binary }) => !(binary && skipBinaries))
    .map((file) => ({
      ...(revert ? reverseFile(file) : file),
      content: file.binary ? contents.get(file.path.replace(/^\//, "")) : undefined,
    }))
    .map((file) => ({ ...file, path: locate(file.path), oldPath: locate(file.oldPath) }));
  // A file that changes type is deleted and then added, and must be so in reverse too.
  return revert ? files.toReversed() : files;
}

/** The parser has already taken off the "a/" of a Git-style path, which `strip` counts. Subversion's have none. */
export function withoutFolders(path: string, strip = 0): string {
  return stripPath(path, path.startsWith("/") ? strip : Math.max(0, strip - 1));
}

/** A Git-style patch with the job's edits made. Throws if it names a file that must not be written. */
export function editGitPatch(patch: ServerPatch, job: PatchEdits & { requestId: number }): ServerPatch {
  const { revert, skipBinaries, strip, requestId } = job;
  if (!revert && !skipBinaries && !strip) {
    requireSafePaths(parsePatch(patch.diff, { tolerant: true }).files, requestId);
    return patch;
  }
  const files = editFiles(patch, job, (path) => withoutFolders(path, strip));
  requireSafePaths(files, requestId);
  requireAuthorsFiles({ inexact: files.filter(({ damage }) => damage).map(({ path }) => path) }, requestId);
  const binaries = files.flatMap(({ path, content }) => (content ? { path, content } : []));
  return { diff: writeGitPatch(files), binaries };
}
