// The steps of `slipway patch` that change the user's files and index.

import { lstat } from "node:fs/promises";
import { join } from "node:path";
import { requireNoUntrackedInTheWay } from "../../../../workflows/patch/errors.ts";
import type { Git } from "../git.ts";
import { type FileChange, textOf } from "../land/applyPatch.ts";
import { isBlobName } from "../land/blobs.ts";
import { UNSTOPPABLE } from "../land/move.ts";
import type { Repository } from "../land/repository.ts";
import { PATCH_SETTINGS, withDefaults } from "../land/tempWorktree.ts";
import type { TreeChange } from "../land/trees.ts";

/** Git would overwrite an ignored file without a word, and such a file may hold the user's secrets or settings. */
export async function requireRoomForNewFiles(
  { git, root }: Repository,
  changes: TreeChange[],
): Promise<void> {
  const known = new Set(changes.filter(({ oldBlob }) => isBlobName(oldBlob)).map(({ path }) => path));
  const added = changes.filter(({ path, isSubmodule }) => !known.has(path) && !isSubmodule);
  const obstacles = new Set<string>();
  for (const { path } of added) {
    const parts = path.split("/");
    for (const prefix of parts.map((_, index) => parts.slice(0, index + 1).join("/"))) {
      const found = known.has(prefix) ? undefined : await lstat(join(root, prefix)).catch(() => undefined);
      if (!found) break;
      const isInTheWay =
        !found.isDirectory() ||
        (prefix === path &&
          (await git.text(["--literal-pathspecs", "ls-files", "--others", "--", path])) !== "");
      if (isInTheWay) obstacles.add(prefix);
    }
  }
  requireNoUntrackedInTheWay([...obstacles]);
}

/** Takes the index and the files from one tree to another. Changes to other files stay, staged or not. */
export async function switchFiles(git: Git, from: string, to: string, changes: TreeChange[]): Promise<void> {
  const args = ["read-tree", "-m", "-u", "--no-recurse-submodules"];
  await git.run(["update-index", "-q", "--refresh"], { okCodes: "any" });
  // A refusal must be found now: the repair below would discard whatever Git refused to overwrite.
  await git.run([...args, "--dry-run", from, to]);
  const { code, stderr } = await git.run([...args, from, to], UNSTOPPABLE);
  if (code === 0) return;
  await restoreFiles(git, from, to, changes);
  throw new Error(`Git could not write the files:\n${stderr.trim()}`);
}

/** Undoes all or part of `switchFiles`. Git does not do so itself if a filter or a full disk stops it. */
export async function restoreFiles(git: Git, from: string, to: string, changes: TreeChange[]): Promise<void> {
  const options = { ...UNSTOPPABLE, input: changes.map(({ path }) => path).join("\0") };
  const onPaths = (...args: string[]): Promise<unknown> =>
    git.run(["--literal-pathspecs", ...args, "--pathspec-from-file=-", "--pathspec-file-nul"], options);
  if (changes.length === 0) return;
  // Put the new files in the index first, so that `git restore` deletes the ones that `from` lacks.
  await onPaths("reset", "--quiet", to);
  await onPaths("restore", `--source=${from}`, "--staged", "--worktree");
}

/** Merges each file that conflicts, as `git apply --3way` does. Returns those that now hold conflict markers. */
export async function markConflicts(git: Git, files: FileChange[]): Promise<string[]> {
  const careful = withDefaults(
    git,
    PATCH_SETTINGS.filter((setting) => setting.startsWith("core.protect")),
    {},
  );
  const marked: string[] = [];
  for (const file of files.filter(({ binary }) => !binary)) {
    const input = textOf([file]);
    await careful.run(["apply", "--3way", "--whitespace=nowarn"], { ...UNSTOPPABLE, input });
    if (await git.text(["--literal-pathspecs", "ls-files", "--unmerged", "--", file.path]))
      marked.push(file.path);
  }
  return marked;
}
