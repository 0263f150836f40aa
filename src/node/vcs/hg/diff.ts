import { excludeMatcher } from "../../../domain/patch/exclude.ts";
import { joinSections, type Section, splitSections } from "../../../domain/patch/sections.ts";
import type { DiffOptions, Patch, Range } from "../../../workflows/workTree.ts";
import { nameFromBytes } from "../parts.ts";
import { isWithin } from "../place.ts";
import { checkedNode, configArgs, type Hg } from "./hg.ts";

/** Resets the user's diff settings, which apply even with HGPLAIN. */
const NEUTRAL_SETTINGS = configArgs([
  "diff.unified=3",
  ...["showfunc", "ignorews", "ignorewsamount", "ignorewseol", "ignoreblanklines", "word-diff"].map(
    (name) => `diff.${name}=false`,
  ),
]);

/** `hg` must run in the user's current folder, because their -I and -X patterns are relative to it. */
export async function diffRange(hg: Hg, root: string, range: Range, options: DiffOptions): Promise<Patch> {
  const { include = [], exclude = [] } = options;
  // An -X pattern with a leading slash starts at the root, and we match it ourselves. Mercurial matches the
  // rest.
  const fromRoot = exclude.filter((pattern) => pattern.startsWith("/") && !isWithin(root, pattern));
  const isExcluded = excludeMatcher(fromRoot, "");
  const filters = [
    ...exclude.filter((pattern) => !fromRoot.includes(pattern)).map((pattern) => `--exclude=${pattern}`),
    "--",
    ...include,
  ];
  const between = async (from: string, to: string): Promise<Section[]> =>
    (await changedFiles(hg, from, to, filters)).filter(({ path = "" }) => !isExcluded(path));

  const { base, tip, parentBase } = range;
  const [files, parentFiles, beforeExcluding] = await Promise.all([
    between(base, tip),
    parentBase ? between(parentBase, base) : ([] as Section[]),
    exclude.length > 0 ? changedFiles(hg, base, tip, ["--", ...include]) : [],
  ]);

  // The parent diff must include the source of each rename or copy, even if -I or -X left that file out.
  const inParent = new Set(parentFiles.map(({ path }) => path));
  const sources = sourcesOf(files, "rename|copy").filter((path) => !inParent.has(path));
  if (parentBase && sources.length > 0 && include.length + exclude.length > 0) {
    parentFiles.push(
      ...(await changedFiles(hg, parentBase, base, ["--", ...sources.map((it) => `path:${it}`)])),
    );
  }

  const posted = new Set(files.map(({ path }) => path));
  const excluded = beforeExcluding.filter(({ path }) => !posted.has(path));
  const hasSubrepository = files.some(({ path }) => path === ".hgsubstate");
  return {
    diff: changeset(files, base, tip),
    parentDiff: parentBase && parentFiles.length > 0 ? changeset(parentFiles, parentBase, base) : undefined,
    baseCommitId: parentBase ?? base,
    leftOut: [...excluded.flatMap(({ path }) => path ?? []), ...sourcesOf(excluded, "rename")],
    warnings: hasSubrepository ? ["Changes inside subrepositories are left out."] : [],
  };
}

async function changedFiles(hg: Hg, from: string, to: string, filters: string[]): Promise<Section[]> {
  const ends = [from, to].map((node) => `--rev=${checkedNode(node)}`);
  const { stdout } = await hg.run([...NEUTRAL_SETTINGS, "diff", "--hidden", "--git", ...ends, ...filters]);
  return splitSections(stdout).filter(({ path }) => path !== undefined);
}

function sourcesOf(files: Section[], kinds: "rename" | "rename|copy"): string[] {
  const sourceLine = new RegExp(`\\n(?:${kinds}) from (.+)`);
  return files.flatMap(({ header }) => sourceLine.exec(header)?.[1] ?? []).map(nameFromBytes);
}

/** Adds the header from which the server reads the two revisions. A plain `hg diff --git` has none. */
function changeset(files: Section[], parent: string, node: string): Uint8Array {
  const header = `# HG changeset patch\n# Node ID ${node}\n# Parent  ${parent}\n`;
  return joinSections(files.length > 0 ? [{ header, hunks: "" }, ...inServerSafeOrder(files)] : []);
}

/**
 * Moves binary files to the end. The server drops a file whose only change is its mode, and if a binary file
 * comes just before it, that file's data is lost too.
 */
function inServerSafeOrder(files: Section[]): Section[] {
  const isBinary = ({ header }: Section): boolean => header.includes("\nGIT binary patch\n");
  const hasModeOnly = files.some(({ header, hunks }) => !hunks && /\nnew mode \d+\n$/.test(header));
  return hasModeOnly ? [...files.filter((file) => !isBinary(file)), ...files.filter(isBinary)] : files;
}
