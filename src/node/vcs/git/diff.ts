import { existsSync } from "node:fs";
import { devNull } from "node:os";
import { isAbsolute, join, posix } from "node:path";
import { excludeMatcher } from "../../../domain/patch/exclude.ts";
import type { DiffOptions, Patch, Range } from "../../../workflows/workTree.ts";
import { type Git, SUBMODULE_MODE } from "./git.ts";

export interface Folders {
  root: string;
  /** The current folder, relative to the root: empty, or ending in a slash. */
  folder: string;
}

interface ChangedFile {
  path: string;
  renamedFrom?: string;
  isSubmodule: boolean;
  patch: string;
}

/** `git diff-tree` ignores most of the user's settings. These override the few that it still obeys. */
const NEUTRAL_SETTINGS = [
  "core.quotePath=false",
  `core.attributesFile=${devNull}`,
  "diff.suppressBlankEmpty=false",
  "diff.indentHeuristic=true",
  "diff.renameLimit=1000",
].flatMap((setting) => ["-c", setting]);

export async function diffRange(
  git: Git,
  folders: Folders,
  range: Range,
  options: DiffOptions,
): Promise<Patch> {
  const isExcluded = excludeMatcher(options.exclude ?? [], folders.folder);
  const included = (files: ChangedFile[]): ChangedFile[] => files.filter(({ path }) => !isExcluded(path));
  const [all, parentFiles] = await Promise.all([
    changedFiles(git, [range.base, range.tip], folders, options),
    range.parentBase ? changedFiles(git, [range.parentBase, range.base], folders, options) : [],
  ]);
  const files = included(all);
  const parentDiff = patchOf(included(parentFiles));
  return {
    diff: patchOf(files),
    parentDiff: parentDiff.length > 0 ? parentDiff : undefined,
    baseCommitId: range.parentBase ?? range.base,
    leftOut: all
      .filter(({ path, isSubmodule }) => isSubmodule || isExcluded(path))
      .flatMap(({ path, renamedFrom }) => (renamedFrom ? [renamedFrom, path] : path)),
    warnings: files
      .filter(({ isSubmodule }) => isSubmodule)
      .map(({ path }) => `The change to the submodule ${path} is left out: the server cannot show it.`),
  };
}

function patchOf(files: ChangedFile[]): Buffer {
  return Buffer.from(files.map(({ isSubmodule, patch }) => (isSubmodule ? "" : patch)).join(""), "latin1");
}

async function changedFiles(
  git: Git,
  ends: string[],
  folders: Folders,
  options: DiffOptions,
): Promise<ChangedFile[]> {
  if (!ends.every((id) => /^[0-9a-f]{40,64}$/.test(id))) throw new Error("A diff takes full commit IDs.");
  const { stdout } = await git
    .run([
      ...NEUTRAL_SETTINGS,
      ...["diff-tree", "-r", "-z", "--raw", "--patch", "--full-index", "--ignore-submodules=none"],
      renameOption(options),
      ...ends,
      "--",
      ...(options.include ?? []).flatMap((path) => pathspecs(path, folders)),
    ])
    .catch(explainMissingObjects);

  // Latin-1 keeps every byte. The list of files ends at two NULs, and their patches follow in its order.
  const output = stdout.toString("latin1");
  const listEnd = output.indexOf("\0\0");
  const patches = output.slice(listEnd + 2).split(/(?<=\n)(?=diff --git )/);
  const entries = output
    .slice(0, listEnd + 1)
    .matchAll(/:(\d+) (\d+) \w+ \w+ (?:R\d+\0([^\0]+)|(\w+))\0([^\0]+)\0/g);
  let next = 0;
  return [...entries].map(([, oldMode, newMode, oldPath, status, path = ""]) => {
    // A file that changes type, such as into a symlink, is a deletion and an addition.
    const patch = status === "T" ? `${patches[next++]}${patches[next++]}` : (patches[next++] ?? "");
    const isSubmodule = oldMode === SUBMODULE_MODE || newMode === SUBMODULE_MODE;
    const asText = (bytes: string): string => Buffer.from(bytes, "latin1").toString();
    return { path: asText(path), renamedFrom: oldPath && asText(oldPath), isSubmodule, patch };
  });
}

function explainMissingObjects(error: Error): never {
  if (!/promisor/.test(error.message)) throw error;
  throw new Error(
    `This is a partial clone, and Git could not fetch the files that it lacks. Try again when the remote can be reached.\n${error.message}`,
  );
}

function renameOption({ noRenames, renameThreshold }: DiffOptions): string {
  if (noRenames) return "--no-renames";
  if (renameThreshold === undefined) return "--find-renames";
  if (/^\d*\.?\d+%?$/.test(renameThreshold)) return `--find-renames=${renameThreshold}`;
  throw new Error(`The rename threshold is a similarity such as 75%, not "${renameThreshold}".`);
}

/** RBTools reads `-I` paths from the root. We also accept them from the current folder, as people expect. */
function pathspecs(path: string, { root, folder }: Folders): string[] {
  if (isAbsolute(path) || path.startsWith(":")) return [path];
  const fromHere = posix.join(folder, path);
  if (/^\.\.?(\/|$)/.test(path)) return [fromHere];
  return existsSync(join(root, path)) ? [path] : [path, fromHere];
}
