// Matches the files of a parsed patch with the server's records of them, whose names can be spelt
// differently.

import type { FileDiff, Link } from "../../api/types.ts";
import type { DiffFile } from "./diffFile.ts";
import { unquote } from "./names.ts";

/**
 * The bytes of one UTF-8 character in Git's octal escapes, after the server has turned each backslash into a
 * slash.
 */
const SLASHED_ESCAPES =
  /\/3[0-3][0-7]\/2[0-7]{2}|\/3[45][0-7](?:\/2[0-7]{2}){2}|\/36[0-4](?:\/2[0-7]{2}){3}/g;

/**
 * Returns the paths that a stored name can mean. The server keeps Git's quotes around a name, with its
 * "a/" or "b/", and the names of deleted CVS files include "Attic/".
 */
function realNames(stored: string): string[] {
  const isQuoted = stored.startsWith('"');
  const escaped = isQuoted ? stored.replace(SLASHED_ESCAPES, (bytes) => bytes.replaceAll("/", "\\")) : stored;
  const name = unquote(escaped).replace("/Attic/", "/");
  return isQuoted ? [name.replace(/^[ab]\//, ""), name] : [name];
}

/** 2 if the server's name is this path, 1 if it is the path under a base directory, else 0. */
function nameMatchScore(stored: string, path: string): number {
  const names = realNames(stored);
  if (names.includes(path) || names.includes(path.replace(/^\//, ""))) return 2;
  return Number(names.some((name) => name.endsWith(`/${path.replaceAll("\\", "/").replace(/^\/+/, "")}`)));
}

function best<T>(candidates: T[], score: (candidate: T) => number): T | undefined {
  let [found, bestScore]: [T | undefined, number] = [undefined, 0];
  for (const candidate of candidates) {
    const value = score(candidate);
    if (value > bestScore) [found, bestScore] = [candidate, value];
  }
  return found;
}

/** Finds the server's `FileDiff`, among `records`, for one of a patch's `files`. */
export function filediffOf(file: DiffFile, files: DiffFile[], records: FileDiff[]): FileDiff | undefined {
  const byName = best(records, (record) => {
    const name = record.dest_file === "/dev/null" ? record.source_file : record.dest_file;
    const nameScore = nameMatchScore(name, file.path);
    const sameDeletion = (record.status === "deleted") === (file.status === "deleted");
    // Under a base directory "a.c" also fits "lib/a.c", so the shortest name wins.
    return nameScore && nameScore * 4 + Number(sameDeletion) * 2 + 1 / name.length;
  });
  // A name in an encoding that we do not know cannot match, so fall back on the file's position in the list.
  return byName ?? (records.length === files.length ? records[files.indexOf(file)] : undefined);
}

/** What can be read from a comment's link to its file, without calling the server. */
export interface FileLink {
  revision: number;
  id: number;
  oldName: string;
  name: string;
}

/** The address holds the revision and the id; the title is "old name (revision) -> name (detail)". */
export function readFileLink({ href, title = "" }: Link): FileLink {
  const [, revision, id] = /\/diffs\/(\d+)\/files\/(\d+)\//.exec(href) ?? [];
  const [, oldName = title, name = oldName] = /^(.*) \(.*?\) -> (.*) \(.*\)$/s.exec(title) ?? [];
  return { revision: Number(revision), id: Number(id), oldName, name: name === "/dev/null" ? oldName : name };
}

export function displayName(link: FileLink): string {
  return realNames(link.name)[0] ?? link.name;
}

/** Finds the file with the server's name, or else the file that had that name before a rename. */
export function fileNamed(
  files: DiffFile[],
  { name, oldName }: Pick<FileLink, "name" | "oldName">,
): DiffFile | undefined {
  const exact = files.find((file) => file.path === name);
  if (exact) return exact;
  const preferLongerPath = (nameScore: number, path: string): number =>
    nameScore && nameScore + 1 - 1 / path.length;
  return (
    best(files, (file) => preferLongerPath(nameMatchScore(name, file.path), file.path)) ??
    best(files, (file) =>
      file.status === "copied" || file.status === "added"
        ? 0
        : preferLongerPath(
            Math.max(nameMatchScore(name, file.oldPath), nameMatchScore(oldName, file.oldPath)),
            file.oldPath,
          ),
    )
  );
}
