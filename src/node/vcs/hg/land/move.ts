import { lstat, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { listFiles } from "../../../../workflows/land/errors.ts";
import type { Hg } from "../hg.ts";
import type { Aside } from "./aside.ts";
import { bookmarked, type Destination, type Repository } from "./state.ts";

/** In a process group of its own, a command that moves things finishes even if we are killed. */
const UNSTOPPABLE = { detached: true, okCodes: "any" } as const;

/** Brings `tip` and its bookmark into the repository, in one transaction. */
export async function bringIn(
  { hg }: Repository,
  aside: Aside,
  tip: string,
  bookmark?: string,
): Promise<void> {
  // A pull would also copy every other bookmark that the clone has.
  await rm(join(aside.folder, ".hg", "bookmarks"), { force: true });
  if (bookmark) await aside.hg.run(["bookmark", "--force", "--inactive", `--rev=${tip}`, "--", bookmark]);
  await writeFile(join(aside.folder, ".hg", "hgrc"), "[phases]\npublish = false\n");

  const selection = bookmark ? `--bookmark=${bookmark}` : `--rev=${tip}`;
  const { code, stderr } = await hg.run(["pull", "--quiet", selection, "--", aside.folder], UNSTOPPABLE);
  if (code === 0) return;
  // A hook that runs after the transaction fails the command, but undoes nothing.
  if ((await hg.nodes(`id(${tip}) and ${bookmark ? bookmarked(bookmark) : "all()"}`)).length === 0)
    throw new Error(`Mercurial took nothing in:\n${stderr.trim()}`);
}

/** Throws if checking out `tip` would have to overwrite files that Mercurial does not track. */
export async function requireRoom({ hg, root }: Repository, aside: Aside, tip: string): Promise<void> {
  const filesOf = async (where: Hg, revision: string): Promise<string[]> =>
    (await where.text(["files", "--print0", `--rev=${revision}`], { okCodes: [0, 1] }))
      .split("\0")
      .filter(Boolean);
  const [before, after] = await Promise.all([filesOf(hg, "."), filesOf(aside.hg, tip)]);
  const tracked = new Set(before);
  const inTheWay: string[] = [];
  for (const path of after.filter((it) => !tracked.has(it))) {
    const found = await lstat(join(root, path)).catch(() => undefined);
    if (found && !found.isDirectory()) inTheWay.push(path);
  }
  if (inTheWay.length > 0) {
    throw new Error(
      `These untracked files are in the way. Move them, and land again:\n${listFiles(inTheWay)}`,
    );
  }
}

/** The landing is done by now, so a failure is only something to warn of. */
export async function checkOut(
  { hg }: Repository,
  { name, bookmark }: Destination,
  tip: string,
): Promise<string[]> {
  const target = bookmark ? `--rev=${bookmark}` : `--rev=${tip}`;
  const { code, stderr } = await hg.run(["update", "--quiet", "--check", target], UNSTOPPABLE);
  return code === 0 ? [] : [`"${name}" could not be checked out. ${stderr}`.trim()];
}
