// Reads and writes files of a work tree at paths that came from the server.

import { chmod, lstat, mkdir, readlink, rm, symlink, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { isSafePath } from "../../../workflows/land/safePath.ts";
import { readBytes } from "../../config/readTextFile.ts";

/** Far above any file that is reviewed. */
const MAX_FILE_BYTES = 128 * 1024 * 1024;
/** The other systems' own folders, by every name that Windows takes for them. */
const METADATA_FOLDER =
  /(?:^|[/\\])(?:(?:\.svn|\.bzr|svn~\d|bzr~\d)[. ]*(?:[/\\:]|$)|CVS[. ]*[/\\](?:Root|Repository|Entries|Tag))/i;

export interface DiskFile {
  /** For a symlink, its target. */
  content: Uint8Array;
  /** The permission bits. A new file that needs no particular ones has none. */
  permissions?: number;
  isLink?: boolean;
}

export function isWritablePath(path: string): boolean {
  return isSafePath(path) && !METADATA_FOLDER.test(path);
}

/** Throws if the path could lead out of the work tree, by its name or through a symlink. */
async function locate(root: string, path: string): Promise<string> {
  const parts = path.split("/");
  const folders = parts.slice(0, -1).map((_, index) => join(root, ...parts.slice(0, index + 1)));
  const found = await Promise.all(folders.map((folder) => lstat(folder).catch(() => undefined)));
  if (isWritablePath(path) && !found.some((folder) => folder?.isSymbolicLink())) return join(root, path);
  throw new Error(`${path} is not a file of this work tree.`);
}

/** Undefined if there is no such file. A symlink is not followed. */
export async function readDiskFile(root: string, path: string): Promise<DiskFile | undefined> {
  const file = await locate(root, path);
  const found = await lstat(file).catch(() => undefined);
  if (!found) return undefined;
  if (found.isSymbolicLink()) return { content: await readlink(file, "buffer"), isLink: true };
  if (!found.isFile()) throw new Error(`${path} is not a file of this work tree.`);
  return { content: await readBytes(file, MAX_FILE_BYTES), permissions: found.mode & 0o777 };
}

/** Returns the topmost folder that it had to create, if any. */
async function writeDiskFile(
  root: string,
  path: string,
  wanted: DiskFile | undefined,
): Promise<string | undefined> {
  const file = await locate(root, path);
  // Removing the old file first means that nothing is written through a link, and that a read-only file can change.
  await rm(file, { force: true });
  if (!wanted) return undefined;
  const created = await mkdir(dirname(file), { recursive: true });
  if (wanted.isLink) await symlink(Buffer.from(wanted.content), file);
  else await writeFile(file, wanted.content, { flag: "wx" });
  if (!wanted.isLink && wanted.permissions !== undefined) await chmod(file, wanted.permissions);
  return created;
}

/** Writes the files, and deletes those that are undefined. If that or `afterwards` fails, it puts all of them back. */
export async function replaceFiles(
  root: string,
  files: Map<string, DiskFile | undefined>,
  afterwards?: () => Promise<void>,
): Promise<void> {
  const undo: (() => Promise<unknown>)[] = [];
  // Deletions come first, since a folder may take the name of a deleted file.
  const ordered = [...files].sort(([, a], [, b]) => Number(a !== undefined) - Number(b !== undefined));
  try {
    for (const [path, wanted] of ordered) {
      const before = await readDiskFile(root, path);
      undo.unshift(() => writeDiskFile(root, path, before));
      const created = await writeDiskFile(root, path, wanted);
      if (created) undo.unshift(() => rm(created, { recursive: true }));
    }
    await afterwards?.();
  } catch (error) {
    for (const step of undo) await step().catch(() => {});
    throw error;
  }
}
