import { existsSync } from "node:fs";
import { mkdtemp, readdir, rm, symlink, writeFile } from "node:fs/promises";
import { join, sep } from "node:path";
import type { NewCommit } from "../../../../workflows/land/lander.ts";
import { isRunning } from "../../../isRunning.ts";
import { type Hg, hgIn } from "../hg.ts";
import type { Repository } from "./state.ts";

const NAME = /^slipway-land-(\d+)-/;
const COMMIT_HOOK = /^hooks\.(?:pre|pre-|pretxn|post-)?commit(?:\.|$)/;

const SETTINGS = [
  // Pulling from here must not make anything public.
  "phases.publish=false",
  "phases.new-commit=draft",
  "ui.allowemptycommit=true",
  // A patch fits exactly or not at all, whatever the user's settings.
  "ui.patch=",
  "patch.fuzz=0",
  "patch.eol=strict",
  "extensions.purge=",
].map((setting) => `--config=${setting}`);

/**
 * A throwaway clone with the repository's settings, in which a landing is built. It lies inside `.hg`, where
 * its history is hard links and costs no space.
 */
export class Aside {
  /** Runs no hook. */
  readonly hg: Hg;
  readonly folder: string;
  /** Runs the user's commit hooks. Undefined if they have none. */
  readonly #hooked: Hg | undefined;
  readonly #repository: Repository;

  private constructor(repository: Repository, folder: string, signal?: AbortSignal) {
    const hooks = [...repository.settings.keys()].filter((name) => /^hooks\.(?!priority\.)[^:]+$/.test(name));
    const without = (names: string[]): Hg =>
      hgIn(folder, repository.debug, {
        args: [...SETTINGS, ...names.map((name) => `--config=${name}=`)],
        signal,
      });
    const others = hooks.filter((name) => !COMMIT_HOOK.test(name));
    this.hg = without(hooks);
    this.#hooked = others.length < hooks.length ? without(others) : undefined;
    this.folder = folder;
    this.#repository = repository;
  }

  /** Lends a clone to `use`, and removes it afterwards. */
  static async with<T>(
    repository: Repository,
    signal: AbortSignal | undefined,
    use: (aside: Aside) => Promise<T>,
  ): Promise<T> {
    const home = join(repository.root, ".hg");
    await sweep(home);
    const aside = new Aside(repository, await mkdtemp(join(home, `slipway-land-${process.pid}-`)), signal);
    try {
      await aside.hg.run(["clone", "--noupdate", "--", repository.root, "."]);
      await writeFile(join(aside.folder, ".hg", "hgrc"), "%include ../../hgrc\n");
      return await use(aside);
    } finally {
      await Promise.all([aside.hg.close(), aside.#hooked?.close()]);
      await remove(aside.folder);
    }
  }

  get hasCommitHooks(): boolean {
    return this.#hooked !== undefined;
  }

  /** Makes the files those of a commit, whatever was left here. */
  async checkOut(node: string): Promise<void> {
    await this.hg.run(["update", "--clean", `--rev=${node}`]);
    await this.hg.run(["purge", "--all"]);
  }

  /** Commits the files as they are, and gives the commit's ID. */
  async commit({ message, author }: NewCommit, withHooks: boolean, options: string[] = []): Promise<string> {
    const hooked = withHooks ? this.#hooked : undefined;
    if (hooked) await this.#linkTools();
    const user = author ? [`--user=${author.name} <${author.email}>`] : [];
    const date = author?.date ? [`--date=${author.date.replace(/\.\d+/, "")}`] : [];
    await (hooked ?? this.hg).run(["commit", "--logfile=-", ...user, ...date, ...options], {
      input: message,
    });
    return this.hg.text(["log", "--rev=.", "--template={node}"]);
  }

  /** Merges a commit into the files, uncommitted. Gives those that conflict. */
  async mergeWith(node: string): Promise<string[]> {
    // Mercurial refuses to merge a descendant on the same named branch, and only a merge can carry the message.
    await this.hg.run(["branch", "--force", "slipway-land"]);
    const conflicts = await this.#merge(["merge", `--rev=${node}`]);
    await this.hg.run(["branch", "--clean"]);
    return conflicts;
  }

  async #merge(args: string[]): Promise<string[]> {
    const { code, stderr } = await this.hg.run([...args, "--tool=:merge"], { okCodes: "any" });
    if (code === 0) return [];
    const states: { path: string; mergestatus: string }[] = JSON.parse(
      await this.hg.text(["resolve", "--list", "--template=json"]),
    );
    const conflicts = states.filter(({ mergestatus }) => mergestatus !== "R").map(({ path }) => path);
    if (conflicts.length === 0) throw new Error(`Mercurial could not merge:\n${stderr.trim()}`);
    await rm(join(this.folder, ".hg", "graftstate"), { force: true });
    return conflicts;
  }

  /** Brings what happened from `base` to `tip` into the files, uncommitted. Gives those that conflict. */
  graft(base: string, tip: string): Promise<string[]> {
    return this.#merge(["graft", "--force", "--no-commit", `--base=${base}`, `--rev=${tip}`]);
  }

  /** The files that differ between two commits or, given one, between it and the files here. */
  async differences(...nodes: string[]): Promise<string[]> {
    const revisions = nodes.map((node) => `--rev=${node}`);
    const listed = await this.hg.text(["status", "-mard", "--no-status", "--print0", ...revisions]);
    return listed
      .split("\0")
      .filter(Boolean)
      .map((path) => path.replaceAll(sep, "/"));
  }

  /** Hooks run scripts from `.hg`, and tools from ignored places such as node_modules/, which no clone has. */
  async #linkTools(): Promise<void> {
    const { hg, root, settings } = this.#repository;
    const ignored = await hg.text(["status", "--ignored", "--terse=i", "--no-status", "--print0"]);
    const scripts = [...settings.values()].flatMap((command) => command.match(/\.hg\/[\w.-]+/g) ?? []);
    const paths = [...ignored.split("\0"), ...scripts].map((path) => path.replace(/[\\/]$/, ""));
    // A link fails where the clone has a file of that name, or lacks the folder. Neither needs one.
    await Promise.allSettled(
      paths
        .filter((path) => path && existsSync(join(root, path)))
        .map((path) => symlink(join(root, path), join(this.folder, path), "junction")),
    );
  }
}

/** What cannot go now is swept up next time, and must not hide how the landing went. */
function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
}

/** Removes what killed landings left behind. */
async function sweep(home: string): Promise<void> {
  for (const name of await readdir(home)) {
    const pid = NAME.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) await remove(join(home, name));
  }
}
