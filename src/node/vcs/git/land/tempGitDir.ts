/**
 * The ".git" folder of a temporary work tree. It shares the repository's objects, settings, hooks and whatever
 * other tools keep there, such as git-crypt's keys. Its refs are a copy, so the destination can be checked out
 * under its own name and committed to, while the user's branch stays where it is.
 */
import { cp, mkdir, readdir, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Git } from "../git.ts";
import type { Destination } from "./destination.ts";
import { linkOrCopy } from "./localFiles.ts";
import type { Repository } from "./repository.ts";

/**
 * What is not shared: Git's refs, index and state of work in progress. The names in capitals are HEAD,
 * MERGE_MSG and so on.
 */
const NOT_SHARED =
  /^(?:[A-Z_]+|(?:shared)?index.*|refs|packed-refs|reftable|logs|worktrees|commondir|gitdir|config.*|info|rebase-.*|sequencer|rr-cache|gc\..*|.*\.lock|slipway)$/;

/** Returns the refs that it copied, for `keepNewRefs`. */
export async function createTempGitDir(
  repository: Repository,
  folder: string,
  { name, tip }: Destination,
): Promise<string> {
  const branchFile = join(folder, "refs/heads", name);
  await mkdir(dirname(branchFile), { recursive: true });
  const [refs] = await Promise.all([
    listRefs(repository.git),
    shareContents(repository, folder),
    writeFile(join(folder, "config"), configText(repository)),
    writeFile(join(folder, "HEAD"), `ref: refs/heads/${name}\n`),
    writeFile(branchFile, `${tip}\n`),
  ]);
  await writeFile(join(folder, "packed-refs"), refs, "latin1");
  return refs;
}

/** Copies to the user's repository the tags and notes that hooks created in the temporary work tree. */
export async function keepNewRefs(repository: Repository, temporary: Git, copied: string): Promise<void> {
  const before = new Set(copied.split("\n"));
  const changed = (await listRefs(temporary)).split("\n").filter((line) => !before.has(line));
  const updates = changed.flatMap((line) => {
    const [id, ref = ""] = line.split(" ");
    return /^refs\/(tags|notes)\//.test(ref) ? `update ${ref} ${id}\n` : [];
  });
  if (updates.length === 0) return;
  await repository.git.run(["update-ref", "--stdin"], { input: Buffer.from(updates.join(""), "latin1") });
}

/** Lists every ref in the format of Git's packed-refs file, with one character for each byte. */
async function listRefs(git: Git): Promise<string> {
  return (await git.run(["for-each-ref", "--format=%(objectname) %(refname)"])).stdout.toString("latin1");
}

async function shareContents({ commonDir, gitDir }: Repository, folder: string): Promise<void> {
  const sources = new Map<string, string>();
  await mkdir(join(folder, "info"));
  // A linked work tree has its own submodules, keys and sparse patterns. They come last, to override the
  // shared ones.
  for (const from of new Set([commonDir, gitDir])) {
    const names = await readdir(from);
    for (const name of names) if (!NOT_SHARED.test(name)) sources.set(name, join(from, name));
    if (names.includes("info"))
      await cp(join(from, "info"), join(folder, "info"), { recursive: true, dereference: true });
  }
  await Promise.all([...sources].map(([name, source]) => linkOrCopy(source, join(folder, name))));
}

function configText(repository: Repository): string {
  const { config, commonDir, gitDir } = repository;
  const format = config.get("extensions.objectformat");
  const promisor = config.get("extensions.partialclone");
  const includes = [
    ...includesForThisFolderOnly(repository),
    join(commonDir, "config"),
    ...(config.isOn("extensions.worktreeconfig") ? [join(gitDir, "config.worktree")] : []),
  ];
  const quote = (value: string): string => `"${value.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  return [
    "[include]",
    ...includes.map((path) => `path = ${quote(path)}`),
    // Git reads the format from this file alone, never from an included one.
    "[core]",
    "repositoryformatversion = 1",
    "bare = false",
    "[extensions]",
    // A hook's `git gc` cannot see the user's reflogs or index from here, so it must delete nothing.
    "preciousObjects = true",
    ...(format ? [`objectFormat = ${format}`] : []),
    ...(promisor ? [`partialClone = ${quote(promisor)}`] : []),
    "",
  ].join("\n");
}

/**
 * Lists the conditional includes that must be repeated in our config. A pattern such as "gitdir:~/work/" also
 * matches our folder, which is inside the repository's, but "gitdir:~/work/.git" does not.
 */
function includesForThisFolderOnly({ config, root }: Repository): string[] {
  const inUse = new Set(config.entries.map(({ file = "" }) => resolve(root, file)));
  return config
    .matching(/^includeif\.gitdir.*(?<!\/|\*\*)\.path$/)
    .map(({ file = "", value }) => resolve(root, dirname(file), value.replace(/^~(?=\/)/, homedir)))
    .filter((path) => inUse.has(path));
}
