import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import { listFiles } from "../../../../workflows/land/errors.ts";
import { configArgs } from "../hg.ts";
import { bookmarked, currentNames } from "../names.ts";
import type { Destination } from "./destination.ts";
import { keepLargeFiles } from "./linkRepository.ts";
import type { Repository } from "./repository.ts";
import { listStatus, type TempClone } from "./tempClone.ts";

/** Runs a command in its own process group, so that it finishes even if Slipway is killed. */
const DETACHED = { detached: true, okCodes: "any" } as const;

const PULL_SETTINGS = [
  // Pulling from a narrow clone needs this format, which is off by default.
  "experimental.changegroup3=true",
  // The clone is not a real remote, so do not mirror its bookmarks or record it in remotenames.
  "paths.*:bookmarks.mode=default",
  "experimental.remotenames=false",
  "extensions.remotenames=!",
];

/** Pulls `tip` and its bookmark from the clone into the repository, in one transaction. */
export async function pullFromClone(
  { hg, root, hooks }: Repository,
  clone: TempClone,
  tip: string,
  bookmark?: string,
): Promise<void> {
  // A pull would also copy every other bookmark that the clone has.
  await clone.removeBookmarks();
  if (bookmark) await clone.hg.run(["bookmark", "--force", "--inactive", `--rev=${tip}`, "--", bookmark]);
  await keepLargeFiles(clone.folder, root);

  // For the user this step is a commit, not a pull, so turn off every hook except those for transactions.
  const unwanted = hooks.all.filter((hook) => !hooks.transaction.includes(hook));
  const settings = configArgs([...PULL_SETTINGS, ...unwanted.map(({ name }) => `${name}=`)]);
  const selection = bookmark ? `--bookmark=${bookmark}` : `--rev=${tip}`;
  const args = ["pull", "--quiet", selection, ...settings, "--", clone.folder];
  const { code, stdout, stderr } = await hg.run(args, DETACHED);
  if (code === 0) return;
  // A hook that runs after the transaction fails the command, but undoes nothing.
  if ((await hg.nodes(`id(${tip}) and ${bookmark ? bookmarked(bookmark) : "all()"}`)).length === 0) {
    throw new Error(`The repository refused the landed commits:\n${`${stdout}${stderr}`.trim()}`);
  }
}

/** Throws if checking out `tip` would have to overwrite files that Mercurial does not track. */
export async function requireNoFilesInTheWay(
  { hg, root }: Repository,
  clone: TempClone,
  tip: string,
): Promise<void> {
  const revisions = ["--hidden", `--rev=${(await currentNames(hg)).node}`, `--rev=${tip}`];
  const added = await listStatus(clone.hg, ["--added", ...revisions]);
  const removed = new Set(added.length > 0 ? await listStatus(clone.hg, ["--removed", ...revisions]) : []);

  async function obstaclesTo(path: string): Promise<string[]> {
    let prefix = "";
    for (const part of path.split("/")) {
      prefix = prefix ? `${prefix}/${part}` : part;
      const found = await lstat(join(root, prefix)).catch(() => undefined);
      if (!found || removed.has(prefix)) return [];
      if (found.isDirectory()) continue;
      const isSame = prefix === path && (await hasSameContent(path));
      return isSame ? [] : [prefix];
    }
    return listStatus(hg, ["--unknown", "--ignored", `path:${path}`]);
  }

  async function hasSameContent(path: string): Promise<boolean> {
    const present = await readFile(join(root, path)).catch(() => undefined);
    return present !== undefined && (await clone.read(tip, path))?.equals(present) === true;
  }

  const obstacles = new Set<string>();
  for (const path of added) for (const obstacle of await obstaclesTo(path)) obstacles.add(obstacle);
  if (obstacles.size > 0) {
    throw new Error(
      `These untracked files are in the way. Move them, and try again:\n${listFiles([...obstacles])}`,
    );
  }
}

/** Checks out the destination. The landing has already succeeded, so a failure is returned as a warning. */
export async function checkOut(
  { hg }: Repository,
  { name, bookmark }: Pick<Destination, "name" | "bookmark">,
  tip: string,
): Promise<string[]> {
  const target = bookmark ? `--rev=${bookmark}` : `--rev=${tip}`;
  const { code, stderr } = await hg.run(["update", "--quiet", "--check", target], DETACHED);
  return code === 0 ? [] : [`"${name}" could not be checked out. ${stderr}`.trim()];
}
