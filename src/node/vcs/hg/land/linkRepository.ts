import { copyFileSync, existsSync, linkSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";

/** What belongs to one checkout or one transaction, or can be large and is of no use to a landing. */
const LEFT_OUT =
  /^(?:dirstate|undo|journal|slipway-land-)|^(?:w?lock|hgrc|requires|branch|topic|topic-namespace|bookmarks\.current|merge|\w+[-.]?state|shared|sharedpath|wcache|shelved|shelve-backup|strip-backup)$/;

/** What a share reads from its source. */
const SHARED = ["store", "cache", "largefiles"];

/** Where the contents of large files are kept, by their hashes. */
const LARGE_FILE_FOLDERS = [join("store", "lfs"), "largefiles"];

/** The `.hg` folder that holds the history. For a share, it is in another repository. */
export async function historyFolder(root: string): Promise<string> {
  const own = join(root, ".hg");
  return resolve(own, (await readText(join(own, "sharedpath"))).replace(/\r?\n$/, ""));
}

/**
 * Makes `target` a copy of the repository at `root`, and of its subrepositories, with nothing checked out.
 * `hg clone` would drop secret commits, large files, narrow settings and the scripts in `.hg`. The files are
 * hard links, which Mercurial replaces with copies before it writes to them.
 */
export async function linkRepository(root: string, target: string, extraSettings = ""): Promise<void> {
  const [own, history, copy] = [join(root, ".hg"), await historyFolder(root), join(target, ".hg")];
  const requirements = (await readText(join(own, "requires"))).split("\n");
  const sharesBookmarks = (await readText(join(own, "shared"))).includes("bookmarks");
  const shared = history === own ? [] : [...SHARED, ...(sharesBookmarks ? ["bookmarks"] : [])];

  const before = historyFingerprint(history);
  linkFolder(own, copy, (name) => !LEFT_OUT.test(name) && !shared.includes(name));
  linkFolder(history, copy, (name) => shared.includes(name));
  if (historyFingerprint(history) !== before) throw new Error("The repository changed just now. Land again.");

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

/** Gives the repository the large files that were made in its copy, which a pull does not carry. */
export async function keepLargeFiles(copy: string, root: string): Promise<void> {
  const history = await historyFolder(root);
  for (const folder of LARGE_FILE_FOLDERS.filter((it) => existsSync(join(copy, ".hg", it)))) {
    linkFolder(join(copy, ".hg", folder), join(history, folder), (name) => name !== "dirstate");
  }
}

/** Changes with every transaction. We cannot hold Mercurial's lock while linking, so we check for writers. */
function historyFingerprint(history: string): string {
  if (existsSync(join(history, "store", "journal"))) {
    throw new Error("Another Mercurial command is writing to the repository. If none is, run: hg recover");
  }
  const changelog = statSync(join(history, "store", "00changelog.i"), { throwIfNoEntry: false });
  return `${changelog?.size} ${changelog?.mtimeMs}`;
}

/** Synchronous, because a history has a file for every path, and promises would take several times as long. */
function linkFolder(from: string, to: string, accepts: (name: string) => boolean = () => true): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true }).filter(({ name }) => accepts(name))) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    const isHistory = SHARED.includes(entry.name) && from.endsWith(".hg");
    if (isHistory) linkFolder(source, target, (name) => name === "requires" || !LEFT_OUT.test(name));
    else if (entry.isDirectory()) linkFolder(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(source, target, "junction");
    // SQLite writes in place, so it would write through a link.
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
