import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readdir, rename, rm, rmdir, symlink, writeFile } from "node:fs/promises";
import { devNull, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { isRunning } from "../../../isRunning.ts";
import type { Git, GitOptions } from "../git.ts";
import type { Repository } from "./state.ts";

const COMMIT_HOOKS = ["pre-commit", "prepare-commit-msg", "commit-msg", "post-commit"];
const NAME = /^slipway-land-(\d+)-[0-9a-f]+$/;

const SETTINGS = [
  // Nothing here may leave a trace in the user's repository, or wait for housekeeping.
  "gc.auto=0",
  "maintenance.auto=false",
  "rerere.enabled=false",
  "rebase.updateRefs=false",
  "core.fsmonitor=false",
  "submodule.recurse=false",
  // Git then refuses every spelling that some file system would take for ".git".
  "core.protectNTFS=true",
  "core.protectHFS=true",
];

/**
 * A throwaway work tree on a detached HEAD, which shares the repository's objects, settings and hooks. Its
 * files are written only if a hook or a rebase needs them, so a large repository costs no checkout.
 */
export class Aside {
  readonly git: Git;
  /** The same with an index of its own, for working out trees. */
  readonly scratch: Git;
  readonly #repository: Repository;
  readonly #name = `slipway-land-${process.pid}-${randomBytes(8).toString("hex")}`;
  readonly #folder: string;
  readonly #gitDir: string;
  readonly #runsHooks: boolean;
  #hasFiles = false;

  constructor(repository: Repository, { dryRun, signal }: { dryRun: boolean; signal?: AbortSignal }) {
    this.#repository = repository;
    [this.#folder, this.#gitDir] = placesOf(repository, this.#name);
    this.#runsHooks = !dryRun && COMMIT_HOOKS.some((hook) => existsSync(join(repository.hooksDir, hook)));
    const settings = [
      ...SETTINGS,
      // The user's own hooks, not the ones that the change may bring.
      `core.hooksPath=${dryRun ? devNull : repository.hooksDir}`,
      `core.excludesFile=${join(this.#gitDir, "links")}`,
      ...(dryRun ? ["commit.gpgSign=false"] : []),
    ];
    // Spelled out, since an inherited variable or core.worktree would point Git back at the user's files.
    const env = { GIT_DIR: this.#gitDir, GIT_WORK_TREE: this.#folder, GIT_INDEX_FILE: undefined };
    this.git = withDefaults(repository.git, settings, { cwd: this.#folder, env, signal });
    this.scratch = withDefaults(this.git, [], { env: { GIT_INDEX_FILE: join(this.#gitDir, "scratch") } });
  }

  async open(commit: string): Promise<void> {
    const { git, commonDir } = this.#repository;
    await sweep(this.#repository);
    await mkdir(this.#folder, { mode: 0o700 });
    const add = ["worktree", "add", "--quiet", "--detach", "--no-checkout", this.#folder, commit];
    await git.run(["-c", `core.hooksPath=${devNull}`, ...add]);
    // Out of worktrees/, Git does not list it: were we killed, the user would have nothing to clean up.
    await mkdir(dirname(this.#gitDir), { recursive: true });
    await rename(join(commonDir, "worktrees", this.#name), this.#gitDir);
    await rmdir(join(commonDir, "worktrees")).catch(() => {});
    await writeFile(join(this.#folder, ".git"), `gitdir: ${this.#gitDir}\n`);
    await (this.#runsHooks ? this.writeFiles() : this.stage(commit));
  }

  /** Makes the index, and the files if there are any, hold a tree. */
  async stage(tree: string): Promise<void> {
    await this.git.run(["read-tree", "--reset", ...(this.#hasFiles ? ["-u"] : []), tree]);
  }

  async writeFiles(): Promise<void> {
    if (this.#hasFiles) return;
    this.#hasFiles = true;
    await this.stage("HEAD");
    if (this.#runsHooks) await this.#linkIgnored();
  }

  /** Hooks run tools from places such as node_modules/ and .venv/, which no checkout has. */
  async #linkIgnored(): Promise<void> {
    const { git, root } = this.#repository;
    const listed = await git.text([
      "ls-files",
      "-z",
      "--others",
      "--ignored",
      "--exclude-standard",
      "--directory",
    ]);
    const paths = listed.split("\0").flatMap((path) => path.replace(/\/$/, "") || []);
    const patterns = paths.map((path) => `/${path.replace(/[\\*?[ ]/g, "\\$&")}\n`);
    await writeFile(join(this.#gitDir, "links"), patterns.join(""));
    // A link fails where the destination has a file of that name, or lacks the folder. Neither needs one.
    await Promise.allSettled(
      paths.map((path) => symlink(join(root, path), join(this.#folder, path), "junction")),
    );
  }

  async close(): Promise<void> {
    await remove(this.#repository, this.#name);
    await rmdir(dirname(this.#gitDir)).catch(() => {});
  }
}

/** Git's files stay under the repository's, so that `includeIf "gitdir:…"` settings still apply. */
function placesOf({ commonDir }: Repository, name: string): [folder: string, gitDir: string] {
  return [join(tmpdir(), name), join(commonDir, "slipway", name)];
}

async function remove(repository: Repository, name: string): Promise<void> {
  const options = { recursive: true, force: true, maxRetries: 3 };
  // What cannot go now is swept up next time, and must not hide how the landing went.
  await Promise.allSettled(placesOf(repository, name).map((path) => rm(path, options)));
}

/** Removes what killed landings left behind. */
async function sweep(repository: Repository): Promise<void> {
  for (const name of await readdir(join(repository.commonDir, "slipway")).catch(() => [])) {
    const pid = NAME.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) await remove(repository, name);
  }
}

function withDefaults(git: Git, settings: string[], defaults: GitOptions): Git {
  const prefix = settings.flatMap((setting) => ["-c", setting]);
  const bind =
    <Result>(call: (args: string[], options: GitOptions) => Result) =>
    (args: string[], options?: GitOptions): Result =>
      call([...prefix, ...args], { ...defaults, ...options, env: { ...defaults.env, ...options?.env } });
  return { run: bind(git.run), text: bind(git.text), tryText: bind(git.tryText) };
}
