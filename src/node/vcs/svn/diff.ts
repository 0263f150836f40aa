import { posix } from "node:path";
import { excludeMatcher } from "../../../domain/patch/exclude.ts";
import type { DiffOptions, Patch, Range } from "../../../workflows/workTree.ts";
import { type Part, patchOf } from "../parts.ts";
import { isWithin, pathFrom } from "../place.ts";
import { type Change, type Changes, committedChanges, uncommittedChanges } from "./changes.ts";
import { type DiffTextReader, diffTextReader } from "./diffText.ts";
import { partsFor } from "./partsFor.ts";
import { changelistOf, isCommitted } from "./revisions.ts";
import type { Entry, Svn } from "./svn.ts";

/** The folder that a diff is made from: the current one, or the one that `--repository-url` names. */
export interface DiffFolder {
  svn: Svn;
  entry: Entry;
  /** Undefined without a working copy. */
  local?: { root: string; cwd: string };
}

export interface SubversionPatch extends Patch {
  /** The changes, by their paths on the server. */
  changes: Map<string, Change>;
}

export async function diffRange(
  diffFolder: DiffFolder,
  range: Range,
  options: DiffOptions & { copiesAsAdds: boolean },
): Promise<SubversionPatch> {
  const { include = [], exclude = [], baseDir = diffFolder.entry.path } = options;
  const found = isCommitted(range)
    ? await findCommitted(diffFolder, range, include)
    : await findUncommitted(diffFolder, range, include);
  const toServer = serverPathMapper(diffFolder.entry.path, posix.resolve("/", baseDir));
  const isExcluded = excludeMatcher(exclude, baseDir);
  const read = diffTextReader(diffFolder.svn, found.diffArgs);
  const newRevision = isCommitted(range) ? `(revision ${range.tip})` : "(working copy)";

  const parts: Part[] = [];
  const changes = new Map<string, Change>();
  for (const change of await joinReplacedBinaries(found.changes, read)) {
    const path = toServer(change.path) ?? change.path;
    if (isExcluded(path.slice(1))) continue;
    const sourcePath = change.source && toServer(change.source.path);
    const source = change.source && { ...change.source, path: sourcePath ?? change.source.path };
    // The server cannot fetch a source that lies outside its folder of the repository.
    const copiesAsAdds = options.copiesAsAdds || sourcePath === undefined;
    parts.push(...(await partsFor({ ...change, path, source }, read, { newRevision, copiesAsAdds })));
    changes.set(path, change);
  }
  return { ...patchOf(parts, found.warnings), changes };
}

/**
 * Turns the deletion and addition of the same binary file into one change. Such a pair has no hunks, so it
 * would be read as only a deletion.
 */
async function joinReplacedBinaries(changes: Change[], read: DiffTextReader): Promise<Change[]> {
  const joined: Change[] = [];
  for (const change of changes) {
    const last = joined.at(-1);
    const isReplacement =
      change.isFile && last?.isFile && last.action === "deleted" && last.diffName === change.diffName;
    if (isReplacement && (await read(change)).mimeType !== undefined) {
      joined.splice(-1, 1, { ...change, action: "modified", source: last.source });
    } else joined.push(change);
  }
  return joined;
}

async function findUncommitted(
  { svn, local }: DiffFolder,
  range: Range,
  include: string[],
): Promise<Changes> {
  if (!local) throw new Error("There is no working copy here.");
  const paths = (include.length > 0 ? include : ["."]).map(
    (path) => pathFrom(local.root, local.cwd, path) || ".",
  );
  const outermost = paths.filter((path, index) =>
    paths.every((other, otherIndex) =>
      other === path ? index <= otherIndex : other !== "." && !isWithin(other, path),
    ),
  );
  const found = await uncommittedChanges(svn, outermost, changelistOf(range));
  if (include.length === 0 && paths[0] !== ".")
    found.warnings.push(`Changes outside ${paths[0]} are left out.`);
  return found;
}

async function findCommitted(
  { svn, entry, local }: DiffFolder,
  range: Range,
  include: string[],
): Promise<Changes> {
  const paths = include.map((path) =>
    posix.resolve(
      entry.path,
      local ? posix.relative(pathFrom(local.root, local.cwd), pathFrom(local.root, local.cwd, path)) : path,
    ),
  );
  let folder = entry.path;
  while (!paths.every((path) => isWithin(folder, path))) folder = posix.dirname(folder);

  const found = await committedChanges(svn, entry.repositoryRoot, folder, range);
  const isIncluded = ({ path }: Change): boolean =>
    paths.length === 0 || paths.some((it) => isWithin(it, path));
  return { ...found, changes: found.changes.filter(isIncluded) };
}

/**
 * Given one folder's path in the repository and on the server, returns a function that converts any other path.
 * The two differ when the server has only a part of the repository, or with `--basedir`. The function gives
 * undefined for a path that the server cannot reach.
 */
function serverPathMapper(folder: string, onServer: string): (path: string) => string | undefined {
  let [repositoryPrefix, serverPrefix] = [folder, onServer];
  while (repositoryPrefix !== "/" && posix.basename(repositoryPrefix) === posix.basename(serverPrefix)) {
    [repositoryPrefix, serverPrefix] = [posix.dirname(repositoryPrefix), posix.dirname(serverPrefix)];
  }
  return (path) =>
    isWithin(repositoryPrefix, path)
      ? posix.join(serverPrefix, posix.relative(repositoryPrefix, path))
      : undefined;
}
