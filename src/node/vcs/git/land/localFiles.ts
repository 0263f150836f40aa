// Links the user's untracked files and submodules into the temporary work tree, where hooks and filters may
// need them.

import {
  appendFile,
  copyFile,
  readdir,
  readFile,
  realpath,
  stat,
  symlink,
  writeFile,
} from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { Repository } from "./repository.ts";

/** Links a folder and copies a file, which needs no privilege on Windows. Sockets and broken links are skipped. */
export async function linkOrCopy(source: string, target: string): Promise<void> {
  const found = await stat(source).catch(() => undefined);
  if (found?.isDirectory()) await symlink(source, target, "junction");
  else if (found?.isFile()) await copyFile(source, target);
}

/** Untracked files and folders, ignored or not: hooks run tools from places such as node_modules/ and .venv/. */
export async function listUntracked({ git }: Repository): Promise<string[]> {
  const listed = await git.text(["ls-files", "-z", "--others", "--directory"]);
  return listed.split("\0").flatMap((path) => path.replace(/\/$/, "") || []);
}

/** Makes Git ignore the links, so that a hook's `git add --all` leaves them out and a merge may replace them. */
export function ignorePaths(gitDir: string, paths: string[]): Promise<void> {
  const patterns = paths.map((path) => `\n/${path.replace(/[\\*?[ ]/g, "\\$&").replaceAll("\n", "?")}`);
  return appendFile(join(gitDir, "info/exclude"), `${patterns.join("")}\n`);
}

/**
 * Links each path from `from` into `to`. Skips a path that already exists there, or whose folder does not.
 */
export async function linkPaths(from: string, to: string, paths: string[]): Promise<void> {
  await Promise.allSettled(
    paths.map(async (path) => {
      const link = join(to, path);
      if (await isRealFolder(dirname(link))) await symlink(join(from, path), link, "junction");
    }),
  );
}

export async function linkContents(from: string, to: string): Promise<void> {
  const names = await readdir(from).catch(() => []);
  await linkPaths(
    from,
    to,
    names.filter((name) => name !== ".git"),
  );
}

/**
 * Makes a submodule available in a real folder, as Git requires. Git needs the submodule's history when both
 * sides of a merge moved it.
 */
export async function linkSubmodule(from: string, to: string): Promise<void> {
  const dotGit = join(from, ".git");
  const found = await stat(dotGit).catch(() => undefined);
  if (!found || !(await isRealFolder(to))) return;
  const named = found.isFile() ? /^gitdir: (.+)/.exec(await readFile(dotGit, "utf8"))?.[1] : undefined;
  await writeFile(join(to, ".git"), `gitdir: ${resolve(from, named ?? ".git")}\n`);
  await linkContents(from, to);
}

/** A path that leads through a symlink may be in the user's own folders, where nothing must be written. */
async function isRealFolder(path: string): Promise<boolean> {
  return (await realpath(path).catch(() => undefined)) === path;
}
