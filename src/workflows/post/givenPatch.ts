/**
 * Checks a patch that the user supplied, which may have been cut short or changed by an editor or a mail program. The
 * server only checks that its files exist, and does not apply it until someone opens the diff.
 */
import { ApiError, type Diff, hasStatus, type ReviewBoardServer } from "../../api/index.ts";
import { parsePatch } from "../../domain/diff/parsePatch.ts";
import { type FilePatch, isOn, linesOf, type Patch, PatchError } from "../../domain/diff/patch.ts";
import { type Fit, fitOf } from "../../domain/patch/fit.ts";
import { patchInFile } from "../../domain/patch/mail.ts";
import { toByteString } from "../../domain/patch/sections.ts";
import { mapInBatches } from "../land/download.ts";
import type { WorkTree } from "../workTree.ts";

/** Larger than any text file that people review. */
const MAX_ORIGINAL_BYTES = 16 * 1024 * 1024;
/** Each file costs a call, and a signed-in user has 1,000 an hour. */
const MAX_FILES_TRIED_ON_SERVER = 100;
const FILE_RETRIEVAL_ERROR = 221;
const BLOB_NAME = /^[\da-f]{7,64}$/;

const ADVICE =
  "Was the patch edited, or did a mail program or a paste change its spaces or accents? Make it again, and post it as a file.";

/** Extracts the patch from a file or a mail, and throws if it is damaged. Unknown formats are left to the server. */
export function readGivenPatch(input: Uint8Array): Uint8Array {
  const bytes = patchInFile(input);
  const patch = parseIfKnown(bytes);
  if (patch) checkFiles(patch);
  return bytes;
}

function parseIfKnown(bytes: Uint8Array): Patch | undefined {
  try {
    return parsePatch(bytes);
  } catch (error) {
    const text = toByteString(bytes);
    const isContextDiff = /^\*{15}/m.test(text) && !/^diff --git /m.test(text);
    if (error instanceof PatchError && (error.line === undefined || isContextDiff)) return undefined;
    throw error;
  }
}

function checkFiles({ bytes, files }: Patch): void {
  const opensWith = (file: FilePatch | undefined, start: string): boolean =>
    file !== undefined && toByteString(bytes.subarray(file.start, file.start + start.length)) === start;
  const present = new Set<string>();
  for (const file of files) {
    if (present.has(file.path)) {
      throw new PatchError(
        `This patch changes ${file.path} more than once, as a series of commits does, and the server cannot show that. ` +
          "Post the commits from a work tree, or make one diff of them all.",
      );
    }
    // A file that changes type is deleted and then added.
    if (file.status !== "deleted") present.add(file.path);
    if (opensWith(files[0], "diff --git ") && opensWith(file, "--- ")) {
      throw new PatchError(
        `${file.path} has no "diff --git" line, so the server would mix it into the file before it.`,
      );
    }
    if (file.status === "added" && linesOf(file).some((line) => isOn(line, "old"))) {
      throw new PatchError(
        `The patch says that ${file.path} is new, but also expects it to have lines already.`,
      );
    }
  }
}

/** Tries a patch on the work tree's files, and throws if it does not apply. Returns the files it could not check. */
export async function tryLocally(diff: Uint8Array, readFile: WorkTree["readFile"]): Promise<string[]> {
  const patch = parseIfKnown(diff);
  if (!patch) return [];
  const fit = async ({
    oldPath: path,
    oldRevision: revision = "",
    newRevision,
    start,
    end,
  }: FilePatch): Promise<Fit> => {
    // Only the blob ID on Git's "index" line tells us exactly which content the patch applies to.
    const original =
      newRevision !== undefined && BLOB_NAME.test(revision)
        ? await readFile?.({ path, revision, maxBytes: MAX_ORIGINAL_BYTES }).catch(() => undefined)
        : undefined;
    return original ? fitOf(patch.bytes.subarray(start, end), original) : { fits: "loosely" };
  };
  const edited = patch.files.filter(({ hunks, status }) => hunks.length > 0 && status !== "added");
  const results = await mapInBatches(edited, async (file) => ({ file, ...(await fit(file)) }));
  const failedFiles = results.flatMap((result) =>
    result.fits === "not" ? `${result.file.oldPath} (line ${result.line} differs)` : [],
  );
  if (failedFiles.length > 0) throw doesNotApply(failedFiles);
  // Deleted files are left out: the server never applies their hunks.
  return results.flatMap(({ file, fits }) =>
    fits === "loosely" && file.status !== "deleted" ? file.path : [],
  );
}

/**
 * Has the server apply an uploaded diff to the given files, and throws if it cannot. This must wait for the upload,
 * since the API has no other way to read a repository's files. Returns warnings.
 */
export async function tryOnServer(server: ReviewBoardServer, diff: Diff, paths: string[]): Promise<string[]> {
  const { draft_files } = diff.links;
  const listed = draft_files ? await server.link(draft_files).all().catch(unlessForbidden) : [];
  // The server may put a base directory before a path.
  const matches = paths.map((path) =>
    listed.filter(({ dest_file }) => `/${dest_file}`.endsWith(`/${path.replace(/^\/+/, "")}`)),
  );
  // If the server read a name differently, we cannot tell which file is meant, so try them all.
  const files = matches.every((found) => found.length > 0)
    ? [...new Set(matches.flat())]
    : listed.filter(({ binary }) => !binary);
  const failedFiles = await mapInBatches(
    files.slice(0, MAX_FILES_TRIED_ON_SERVER),
    async ({ dest_file, links }) => {
      const failure =
        links.patched_file &&
        (await server
          .link(links.patched_file)
          .bytes()
          .catch((error: unknown) => error));
      // Any other failure, such as a token that may not read files, says nothing about the patch.
      return failure instanceof ApiError && failure.code === FILE_RETRIEVAL_ERROR ? dest_file : [];
    },
  );
  if (failedFiles.flat().length > 0) throw doesNotApply(failedFiles.flat());
  return files.length > MAX_FILES_TRIED_ON_SERVER
    ? [`The patch was tried on ${MAX_FILES_TRIED_ON_SERVER} of its files only. Check that the others show.`]
    : [];
}

function unlessForbidden(error: unknown): never[] {
  if (hasStatus(error, 403)) return [];
  throw error;
}

function doesNotApply(files: string[]): Error {
  return new Error(
    `The patch does not apply to ${files.join(", ")}, so the server could not show it.\n${ADVICE}`,
  );
}
