import { excludeMatcher } from "../../../domain/patch/exclude.ts";
import type { DiffOptions, Patch, Range } from "../../../workflows/workTree.ts";
import { cutBefore, hunksIn, joinParts, nameFromBytes, type Part, patchOf, sidesHeader } from "../parts.ts";
import { isWithin, pathFrom } from "../place.ts";
import type { Brz } from "./brz.ts";
import { revid } from "./revisions.ts";

interface Change {
  action: string;
  kind: string;
  oldPath: string;
  path: string;
  /** Bazaar's output for this file, which starts with a line such as `=== added file 'a'`. */
  text: string;
}

const FILE_HEADING = /=== (added|removed|modified|renamed) (file|directory|symlink|tree-reference) '/;
/** The date that tells the server that the file does not exist on this side of the diff. */
const NO_FILE_DATE = "1970-01-01 00:00:00 +0000";

export async function diffRange(
  brz: Brz,
  { root, cwd }: { root: string; cwd: string },
  range: Range,
  options: DiffOptions,
): Promise<Patch> {
  const { base, tip, parentBase } = range;
  const included = options.include?.length ? options.include.map((path) => pathFrom(root, cwd, path)) : [""];
  const isExcluded = excludeMatcher(options.exclude ?? [], pathFrom(root, cwd));
  const [all, parentChanges] = await Promise.all([
    changesBetween(brz, base, tip),
    parentBase ? changesBetween(brz, parentBase, base) : [],
  ]);
  const changes = all.filter(
    ({ path, oldPath }) =>
      !isExcluded(path) && included.some((it) => isWithin(it, path) || isWithin(it, oldPath)),
  );

  // With a parent diff, the server has `parentBase` but not `base`, so name `parentBase` for every file. A
  // file that the parent diff does not touch is the same in both revisions.
  const serverRevision = revid(parentBase ?? base);
  const parentParts = changes.flatMap(({ oldPath, action }) =>
    action === "added" ? [] : (parentPart(oldPath, parentChanges, serverRevision, revid(base)) ?? []),
  );
  return {
    ...patchOf(changes.flatMap((change) => partFor(change, serverRevision, revid(tip)) ?? [])),
    parentDiff: parentParts.length > 0 ? joinParts(parentParts) : undefined,
  };
}

async function changesBetween(brz: Brz, from: string, to: string): Promise<Change[]> {
  const output = await brz(["diff", "--prefix=:", `--revision=${revid(from)}..${revid(to)}`], [0, 1]);
  return cutBefore(FILE_HEADING, output).map((text) => {
    const [heading = "", action = "", kind = ""] = FILE_HEADING.exec(text) ?? [];
    const names = nameFromBytes(text.slice(heading.length, text.indexOf("\n")));
    const [first = "", path = first] = names
      .replace(/'(?: \(properties changed: .*\))?\s*$/, "")
      .split("' => '");
    // For a file in a renamed folder, only the "---" line has its old name.
    const oldSide = /^[^\n]*\n--- ([^\t\n]+)\t/.exec(text)?.[1];
    return { action, kind, path, oldPath: oldSide ? nameFromBytes(oldSide) : first, text };
  });
}

/**
 * Rewrites a file's headers with revision IDs. Bazaar writes dates there, from which the server cannot find a
 * revision.
 */
function partFor(change: Change, from: string, to: string, newName = change.path): Part | undefined {
  const { action, kind, path, oldPath, text } = change;
  if (kind === "directory" && action !== "renamed") return undefined;
  const heading = text.slice(0, text.indexOf("\n") + 1);
  const hunks = hunksIn(text);
  const isEmptyNewFile = action === "added" && kind === "file" && text === heading;
  if (!hunks && !isEmptyNewFile) {
    return { path, text, unlisted: `${action} ${text.includes("\nBinary files ") ? "binary file" : kind}` };
  }
  const source = action === "added" ? path : escapeForUrl(oldPath);
  const oldSide = `${source}\t${action === "added" ? NO_FILE_DATE : from}`;
  // Parsers name a removed file after its old side. If that name is escaped, give the new side a revision
  // instead of NO_FILE_DATE, so that parsers use the new side's unescaped name.
  const newSide = `${newName}\t${action === "removed" && source === path ? NO_FILE_DATE : to}`;
  return { path, text: heading + sidesHeader(oldSide, newSide) + hunks };
}

/** The server puts the old name into a URL without escaping it, and Breezy refuses such a URL. */
function escapeForUrl(path: string): string {
  return path.replace(/[^ -~]|[%#?,=]/gu, encodeURIComponent);
}

/** The part of the parent diff that turns the server's version of a file into the base version at `path`. */
function parentPart(path: string, parentChanges: Change[], from: string, to: string): Part | undefined {
  const own = parentChanges.find((change) => change.path === path && change.action !== "removed");
  const part = own && partFor(own, from, to, escapeForUrl(path));
  if (part && !part.unlisted) return part;

  const rename = parentChanges.findLast(
    (change) => change.action === "renamed" && isWithin(change.path, path),
  );
  const oldPath = rename && rename.oldPath + path.slice(rename.path.length);
  return oldPath
    ? { path, text: sidesHeader(`${escapeForUrl(oldPath)}\t${from}`, `${escapeForUrl(path)}\t${to}`) }
    : undefined;
}
