import { randomBytes } from "node:crypto";
import { realpathSync } from "node:fs";
import { mkdir, readdir, rm, rmdir, symlink } from "node:fs/promises";
import { devNull, tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { isRunning } from "../../../isRunning.ts";
import { type Git, type GitOptions, SUBMODULE_MODE } from "../git.ts";
import type { Destination } from "./destination.ts";
import { ignorePaths, linkContents, linkPaths, linkSubmodule, listUntracked } from "./localFiles.ts";
import type { Repository } from "./repository.ts";
import { createTempGitDir, keepNewRefs } from "./tempGitDir.ts";
import { findUserPrograms } from "./userPrograms.ts";

const NAME = /^slipway-land-(\d+)-[0-9a-f]+$/;
/** The files that Git reads from the work tree to decide how to merge. */
const MERGE_SETTINGS_FILE = /(?:^|\/)\.gitattributes$|^\.gitmodules$|^\.lfsconfig$/;

/** Keeps Git from changing anything else in the user's repository, and from spending time on maintenance. */
const SETTINGS = [
  "gc.auto=0",
  "maintenance.auto=false",
  "rerere.enabled=false",
  "rebase.updateRefs=false",
  "core.fsmonitor=false",
  "submodule.recurse=false",
];

/** A patch is untrusted, and with these Git refuses every name that some file system would take for ".git". */
export const PATCH_SETTINGS = ["core.protectNTFS=true", "core.protectHFS=true", "core.sparseCheckout=false"];

/** Inherited from a hook or a script, these would point Git back at the user's files. */
const NO_REPOSITORY_ENV = Object.fromEntries(
  ["GIT_DIR", "GIT_COMMON_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"].map((name) => [name, undefined]),
);

/**
 * A temporary work tree with the destination checked out, where Git merges and commits as it would in the
 * user's own. To save time in a large repository, files are checked out only if a hook, filter or merge
 * driver may read them.
 */
export class TempWorktree {
  readonly git: Git;
  /** Like `git`, but with a separate index, for trying out patches. */
  readonly scratch: Git;
  readonly gitDir: string;
  readonly runsHooks: boolean;
  readonly hasMergeDrivers: boolean;
  readonly #repository: Repository;
  readonly #name = `slipway-land-${process.pid}-${randomBytes(8).toString("hex")}`;
  readonly #folder: string;

  readonly #runsUserPrograms: boolean;
  #hasAllFiles = false;
  #untracked: string[] = [];
  #copiedRefs = "";

  constructor(repository: Repository, { dryRun, signal }: { dryRun: boolean; signal?: AbortSignal }) {
    const [parent, gitDir] = foldersOf(repository, this.#name);
    const { hasHooks, hasCheckingHooks, hasDrivers } = findUserPrograms(repository);
    this.#repository = repository;
    this.#folder = join(parent, basename(repository.root) || "work");
    this.gitDir = gitDir;
    this.hasMergeDrivers = hasDrivers || repository.config.matching(/^merge\..+\.driver$/).length > 0;
    this.runsHooks = hasHooks && !dryRun;
    this.#runsUserPrograms = this.runsHooks || hasDrivers;

    const settings = [
      ...SETTINGS,
      ...(this.runsHooks ? [] : [`core.hooksPath=${devNull}`]),
      ...(this.#runsUserPrograms ? [] : ["core.sparseCheckout=false"]),
      ...(dryRun ? ["commit.gpgSign=false"] : []),
    ];
    // Copying or downloading large files is worth it only for a hook that may check them.
    const largeFiles = hasCheckingHooks && !dryRun ? {} : { GIT_LFS_SKIP_SMUDGE: "1" };
    const env = { ...NO_REPOSITORY_ENV, ...largeFiles };
    this.git = withDefaults(repository.git, settings, { cwd: this.#folder, env, signal });
    this.scratch = withDefaults(this.git, PATCH_SETTINGS, {
      env: { GIT_INDEX_FILE: join(gitDir, "scratch") },
    });
  }

  async open(destination: Destination): Promise<void> {
    await removeAbandoned(this.#repository);
    await mkdir(dirname(this.#folder), { mode: 0o700 });
    await mkdir(this.#folder);
    this.#copiedRefs = await createTempGitDir(this.#repository, this.gitDir, destination);
    await symlink(this.gitDir, join(this.#folder, ".git"), "junction");
    await this.stage(destination.tip);
    if (this.#runsUserPrograms) await this.checkOutAllFiles();
  }

  /** Makes the index hold a tree, and the files too if they are checked out. */
  async stage(tree: string): Promise<void> {
    await this.git.run(["read-tree", "--reset", ...(this.#hasAllFiles ? ["-u"] : []), tree]);
  }

  async checkOutAllFiles(): Promise<void> {
    if (this.#hasAllFiles) return;
    this.#hasAllFiles = true;
    const { root } = this.#repository;
    this.#untracked = await listUntracked(this.#repository);
    await ignorePaths(this.gitDir, this.#untracked);
    // A filter may be an untracked script, or one beside the work tree.
    await Promise.all([linkContents(dirname(root), dirname(this.#folder)), this.linkLocalFiles()]);
    // A filter may also be a tracked script, so the files that need no filter come first.
    await this.#writeFiles(await this.git.text(["ls-files", "-z", "--", ":(attr:!filter)"]));
    await this.stage("HEAD");
  }

  /**
   * Puts in place what Git reads during a merge: attributes, submodules and the files of the user's merge
   * drivers.
   */
  async prepareToMerge(): Promise<void> {
    const index = await this.git.text(["ls-files", "--stage", "-z"]);
    const entries = [...index.matchAll(/(\d+) \w+ \d\t([^\0]+)\0/g)].map(([, mode, path = ""]) => ({
      mode,
      path,
    }));
    const submodules = entries.filter(({ mode }) => mode === SUBMODULE_MODE);
    if (!this.#hasAllFiles) {
      const settings = entries.filter(({ path }) => MERGE_SETTINGS_FILE.test(path));
      await this.#removeFiles();
      await this.#writeFiles([...settings, ...submodules].map(({ path }) => path).join("\0"));
    }
    const { root } = this.#repository;
    await Promise.all(
      submodules.map(({ path }) => linkSubmodule(join(root, path), join(this.#folder, path))),
    );
    await this.linkLocalFiles();
  }

  /**
   * Links the user's untracked files into this work tree. Call it again after a merge, which may have created
   * the folder that a link belongs in.
   */
  linkLocalFiles(): Promise<void> {
    return linkPaths(this.#repository.root, this.#folder, this.#untracked);
  }

  /** A failure is returned as a warning, since the landing has already succeeded. */
  async keepRefsMadeByHooks(): Promise<string[]> {
    if (!this.runsHooks) return [];
    return keepNewRefs(this.#repository, this.git, this.#copiedRefs).then(
      () => [],
      (error: Error) => [`The tags or notes that your hooks made could not be kept. ${error.message}`],
    );
  }

  async close(): Promise<void> {
    await remove(this.#repository, this.#name);
    await rmdir(dirname(this.gitDir)).catch(() => {});
  }

  /** Writes some files of the index. NULs separate the paths. */
  async #writeFiles(paths: string): Promise<void> {
    if (paths)
      await this.git.run(["checkout-index", "--force", "--index", "-z", "--stdin"], { input: paths });
  }

  async #removeFiles(): Promise<void> {
    const names = (await readdir(this.#folder)).filter((name) => name !== ".git");
    await Promise.all(names.map((name) => rm(join(this.#folder, name), { recursive: true })));
  }
}

/**
 * The temporary folders for the files and for Git's data. The second is inside the repository's ".git", so
 * that `includeIf "gitdir:…"` settings still apply.
 */
function foldersOf({ gitDir }: Repository, name: string): [files: string, gitDir: string] {
  return [join(realpathSync(tmpdir()), name), join(gitDir, "slipway", name)];
}

async function remove(repository: Repository, name: string): Promise<void> {
  const options = { recursive: true, force: true, maxRetries: 3 };
  // A failure here must not hide how the landing went. The next landing removes what is left.
  await Promise.allSettled(foldersOf(repository, name).map((path) => rm(path, options)));
}

/** Removes what killed landings left behind. */
async function removeAbandoned(repository: Repository): Promise<void> {
  for (const name of await readdir(join(repository.gitDir, "slipway")).catch(() => [])) {
    const pid = NAME.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) await remove(repository, name);
  }
}

export function withDefaults(git: Git, settings: string[], defaults: GitOptions): Git {
  const prefix = settings.flatMap((setting) => ["-c", setting]);
  const bind =
    <Result>(call: (args: string[], options: GitOptions) => Result) =>
    (args: string[], options?: GitOptions): Result =>
      call([...prefix, ...args], { ...defaults, ...options, env: { ...defaults.env, ...options?.env } });
  return { run: bind(git.run), text: bind(git.text), tryText: bind(git.tryText) };
}
