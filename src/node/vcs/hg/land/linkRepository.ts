import { copyFileSync, existsSync, linkSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";

/** Files in `.hg` that are not copied: the state of the checkout or of a transaction, and large backups. */
const LEFT_OUT =
  /^(?:dirstate|undo|journal|slipway-land-)|^(?:w?lock|hgrc|requires|branch|topic|topic-namespace|bookmarks\.current|merge|\w+[-.]?state|shared|sharedpath|wcache|shelved|shelve-backup|strip-backup)$/;

/** The folders that a share (see `hg help share`) reads from its source repository. */
const SHARED = ["store", "cache", "largefiles"];

/** Where the contents of large files are kept, by their hashes. */
const LARGE_FILE_FOLDERS = [join("store", "lfs"), "largefiles"];

/** The `.hg` folder that holds the history. For a share, it is in another repository. */
export async function historyFolder(root: string): Promise<string> {
  const own = join(root, ".hg");
  return resolve(own, (await readText(join(own, "sharedpath"))).replace(/\r?\n$/, ""));
}

/**
 * Copies the repository at `root` and its subrepositories to `target`, with nothing checked out. We cannot
 * use `hg clone`, which drops secret commits, large files, narrow settings and the scripts in `.hg`. The copy
 * uses hard links, which is safe because Mercurial breaks a link before it writes to the file.
 */
export async function linkRepository(root: string, target: string, extraSettings = ""): Promise<void> {
  const [own, history, copy] = [join(root, ".hg"), await historyFolder(root), join(target, ".hg")];
  const requirements = (await readText(join(own, "requires"))).split("\n");
  const sharesBookmarks = (await readText(join(own, "shared"))).includes("bookmarks");
  const shared = history === own ? [] : [...SHARED, ...(sharesBookmarks ? ["bookmarks"] : [])];

  const before = historyFingerprint(history);
  linkFolder(own, copy, (name) => !LEFT_OUT.test(name) && !shared.includes(name));
  linkFolder(history, copy, (name) => shared.includes(name));
  if (historyFingerprint(history) !== before)
    throw new Error("The repository changed while it was being copied. Land again.");

  const sources = new Set(requirements.includes("share-safe") ? [history, own] : [own]);
  const includes = [...sources].map((folder) => `%include ${join(folder, "hgrc")}\n`);
  await writeFile(join(copy, "hgrc"), includes.join("") + extraSettings);
  await writeFile(join(copy, "requires"), requirements.filter((it) => !/^(rel)?shared$/.test(it)).join("\n"));

  for (const [, path = ""] of (await readText(join(root, ".hgsubstate"))).matchAll(/^\w+ (.+)$/gm)) {
    const isInside = !path.split(/[\\/]/).includes("..");
    if (isInside && existsSync(join(root, path, ".hg"))) {
      await linkRepository(join(root, path), join(target, path));
    }
  }
}

/** Adds the large files that were created in the copy to the real repository. A pull does not transfer them. */
export async function keepLargeFiles(copy: string, root: string): Promise<void> {
  const history = await historyFolder(root);
  for (const folder of LARGE_FILE_FOLDERS.filter((it) => existsSync(join(copy, ".hg", it)))) {
    linkFolder(join(copy, ".hg", folder), join(history, folder), (name) => name !== "dirstate");
  }
}

/**
 * A value that changes with every transaction. We cannot take Mercurial's lock while we link files, so we
 * compare this before and after.
 */
function historyFingerprint(history: string): string {
  if (existsSync(join(history, "store", "journal"))) {
    throw new Error("Another Mercurial command is writing to the repository. If none is, run: hg recover");
  }
  const changelog = statSync(join(history, "store", "00changelog.i"), { throwIfNoEntry: false });
  return `${changelog?.size} ${changelog?.mtimeMs}`;
}

/** Synchronous on purpose: there is a file for every tracked path, and promises take several times as long. */
function linkFolder(from: string, to: string, accepts: (name: string) => boolean = () => true): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true }).filter(({ name }) => accepts(name))) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    const isHistory = SHARED.includes(entry.name) && from.endsWith(".hg");
    if (isHistory) linkFolder(source, target, (name) => name === "requires" || !LEFT_OUT.test(name));
    else if (entry.isDirectory()) linkFolder(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(source, target, "junction");
    // SQLite changes its file in place, so with a hard link it would change the real repository too.
    else if (/\.sqlite(?:-\w+)?$/.test(entry.name)) copyFileSync(source, target);
    else if (entry.isFile()) linkFile(source, target);
  }
}

function linkFile(source: string, target: string): void {
  try {
    linkSync(source, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") copyFileSync(source, target);
  }
}

/** Empty if the file is missing. */
export function readText(path: string): Promise<string> {
  return readFile(path, "utf8").catch(() => "");
}
