import { posix } from "node:path";
import { excludeMatcher } from "../../../domain/patch/exclude.ts";
import type { DiffOptions, Patch, Range } from "../../../workflows/workTree.ts";
import { type Part, patchOf } from "../parts.ts";
import { isWithin, pathFrom } from "../place.ts";
import { type BodyReader, bodyReader } from "./bodies.ts";
import { type Change, type Changes, committedChanges, uncommittedChanges } from "./changes.ts";
import { partsFor } from "./partsFor.ts";
import { changelistOf, isCommitted } from "./revisions.ts";
import type { Entry, Svn } from "./svn.ts";

/** The folder that a diff is made from: the current one, or the one that `--repository-url` names. */
export interface Place {
  svn: Svn;
  entry: Entry;
  /** Undefined without a working copy. */
  local?: { root: string; cwd: string };
}

export interface SubversionPatch extends Patch {
  /** The changes, by the path that the server knows them by. */
  changes: Map<string, Change>;
}

export async function diffRange(
  place: Place,
  range: Range,
  options: DiffOptions & { copiesAsAdds: boolean },
): Promise<SubversionPatch> {
  const { include = [], exclude = [], baseDir = place.entry.path } = options;
  const found = isCommitted(range)
    ? await committed(place, range, include)
    : await uncommitted(place, range, include);
  const toServer = serverPaths(place.entry.path, posix.resolve("/", baseDir));
  const isExcluded = excludeMatcher(exclude, baseDir);
  const read = bodyReader(place.svn, found.selection);
  const newRevision = isCommitted(range) ? `(revision ${range.tip})` : "(working copy)";

  const parts: Part[] = [];
  const changes = new Map<string, Change>();
  for (const change of await withBinariesJoined(found.changes, read)) {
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

/** A replaced binary file as one change: as two, with no hunks to tell them apart, it would read as deleted. */
async function withBinariesJoined(changes: Change[], read: BodyReader): Promise<Change[]> {
  const joined: Change[] = [];
  for (const change of changes) {
    const last = joined.at(-1);
    const isReplacement =
      change.isFile && last?.isFile && last.action === "deleted" && last.label === change.label;
    if (isReplacement && (await read(change)).mimeType !== undefined) {
      joined.splice(-1, 1, { ...change, action: "modified", source: last.source });
    } else joined.push(change);
  }
  return joined;
}

async function uncommitted({ svn, local }: Place, range: Range, include: string[]): Promise<Changes> {
  if (!local) throw new Error("There is no working copy here.");
  const paths = (include.length > 0 ? include : ["."]).map(
    (path) => pathFrom(local.root, local.cwd, path) || ".",
  );
  const outermost = paths.filter((path, at) =>
    paths.every((other, otherAt) =>
      other === path ? at <= otherAt : other !== "." && !isWithin(other, path),
    ),
  );
  const found = await uncommittedChanges(svn, outermost, changelistOf(range));
  if (include.length === 0 && paths[0] !== ".")
    found.warnings.push(`Changes outside ${paths[0]} are left out.`);
  return found;
}

async function committed({ svn, entry, local }: Place, range: Range, include: string[]): Promise<Changes> {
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
 * Turns a path in the repository into the server's, given both for one folder. They differ when the server has
 * only a part of the repository, or with `--basedir`. Undefined for a path that the server cannot reach.
 */
function serverPaths(folder: string, onServer: string): (path: string) => string | undefined {
  let [ours, theirs] = [folder, onServer];
  while (ours !== "/" && posix.basename(ours) === posix.basename(theirs)) {
    [ours, theirs] = [posix.dirname(ours), posix.dirname(theirs)];
  }
  return (path) => (isWithin(ours, path) ? posix.join(theirs, posix.relative(ours, path)) : undefined);
}
