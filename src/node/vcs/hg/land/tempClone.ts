import { randomUUID } from "node:crypto";
import { mkdtemp, readdir, rm, symlink, unlink } from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import type { NewCommit } from "../../../../workflows/land/lander.ts";
import { isRunning } from "../../../isRunning.ts";
import { configArgs, type Hg } from "../hg.ts";
import { historyFolder, linkRepository } from "./linkRepository.ts";
import type { Repository } from "./repository.ts";

const FOLDER_NAME = /^slipway-land-(\d+)-/;

const SETTINGS = [
  // Pulling from here must not make anything public.
  "phases.publish=false",
  "phases.new-commit=draft",
  "ui.allowemptycommit=true",
  // A commit in a subrepository would be unreviewed, and would be lost with this clone.
  "ui.commitsubrepos=false",
  // Scratch commits are extra heads, so turn these checks off here. The real repository still applies them.
  "experimental.single-head-per-branch=false",
  "experimental.enforce-single-head=false",
  "extensions.purge=",
];

interface Options {
  signal?: AbortSignal;
  /** The bookmark that hooks should find active. */
  bookmark?: string;
}

/**
 * A temporary copy of the repository, with the same settings, in which a landing is built. It is inside
 * `.hg`, so it can share the history's files through hard links, which take no space. A scratch commit is one
 * that only holds files to compare or to graft, and never leaves this clone.
 */
export class TempClone {
  /**
   * Runs Mercurial on the clone without the user's hooks. It starts in the real repository's folder, where
   * filters look for their scripts.
   */
  readonly hg: Hg;
  readonly folder: string;
  readonly #repository: Repository;
  readonly #bookmark: string | undefined;
  /** The commit that is checked out, as long as no file has been changed since. */
  #cleanAt: string | undefined;
  #untracked: Promise<string[]> | undefined;
  #links: string[] = [];

  private constructor(repository: Repository, folder: string, { signal, bookmark }: Options) {
    this.hg = repository.hg.with([`--repository=${folder}`], signal);
    this.folder = folder;
    this.#repository = repository;
    this.#bookmark = bookmark;
  }

  /** Makes a clone for `use`, and removes it afterwards. */
  static async with<T>(
    repository: Repository,
    options: Options,
    use: (clone: TempClone) => Promise<T>,
  ): Promise<T> {
    const home = await historyFolder(repository.root);
    await removeAbandoned(home);
    const parent = await mkdtemp(join(home, `slipway-land-${process.pid}-`));
    try {
      const folder = join(parent, basename(repository.root) || "root");
      await linkRepository(repository.root, folder, settingsFile(repository));
      return await use(new TempClone(repository, folder, options));
    } finally {
      await remove(parent);
    }
  }

  get hasHooks(): boolean {
    return this.#repository.hooks.inTempClone.length > 0;
  }

  /** Checks out a commit, and discards all changes and untracked files. */
  async checkOut(node: string): Promise<void> {
    if (this.#cleanAt === node) return;
    await Promise.allSettled(this.#links.splice(0).map((link) => unlink(link)));
    await this.hg.run(["update", "--hidden", "--clean", `--rev=${node}`]);
    await this.hg.run(["purge", "--all"]);
    this.#cleanAt = node;
  }

  /** Commits the files as they are, and returns the commit's ID. */
  async commit({ message, author }: NewCommit, withHooks: boolean, options: string[] = []): Promise<string> {
    this.#cleanAt = undefined;
    const user = author ? [`--user=${author.name} <${author.email}>`] : [];
    const date = author?.date ? [`--date=${author.date.replace(/\.\d+/, "")}`] : [];
    const hg = withHooks && this.hasHooks ? await this.#prepareHooks() : this.hg;
    await hg.run(["commit", "--logfile=-", ...user, ...date, ...options], { input: message });
    return this.hg.text(["log", "--rev=.", "--template={node}"]);
  }

  /** Makes a scratch commit of the files as they are. */
  async commitScratch(): Promise<string> {
    return this.commit({ message: "Scratch" }, false, ["--user=Slipway", ALLOW_NO_TOPIC]);
  }

  /**
   * Applies a patch to `base` as a scratch commit, without touching the checked-out files. A diff describes
   * files as they are stored, and filters or `.hgeol` may make the checked-out ones different.
   */
  async importPatch(base: string, patch: Buffer): Promise<{ commit?: string; output: string }> {
    await this.checkOut(base);
    // The patch must apply exactly, whatever the user's settings. The eol extension would override patch.eol.
    const settings = ["patch.fuzz=0", "patch.eol=strict", "extensions.eol=!", "extensions.hgext.eol=!"];
    // A unique message makes sure that the commit is new, so that `tip` finds it below.
    const args = ["import", "--bypass", `--message=Scratch ${randomUUID()}`, "--user=Slipway", "-"];
    const { code, stdout, stderr } = await this.hg.run(
      [...args, ...configArgs([...settings, "phases.checksubrepos=ignore"])],
      { input: patch, okCodes: "any" },
    );
    return { commit: code === 0 ? (await this.hg.nodes("tip"))[0] : undefined, output: `${stdout}${stderr}` };
  }

  /** Merges `other` into `base`, without committing. Returns the files that conflict. */
  async merge(base: string, other: string, withHooks: boolean): Promise<string[]> {
    await this.checkOut(base);
    const runsHooks = withHooks && this.hasHooks;
    if (runsHooks || this.#repository.mergeTools.hasProgram) {
      await this.#linkUntracked(await this.differences(base, other));
    }
    const hg = runsHooks ? await this.#prepareHooks() : this.hg;
    // We always want a merge commit, to hold the message. Mercurial refuses to merge a descendant on the same
    // named branch, so switch to another branch name for the moment.
    const isAhead = (await this.hg.nodes(`${other} and ${base}:: and branch(${base})`)).length > 0;
    if (isAhead) await this.hg.run(["branch", "--force", "slipway-land"]);
    const conflicts = await this.#runMerge(hg, ["merge", `--rev=${other}`]);
    if (isAhead) await this.hg.run(["branch", "--clean"]);
    return conflicts;
  }

  /** Applies the changes between two commits to `base`, without committing. Returns the files that conflict. */
  async graft(base: string, from: string, to: string): Promise<string[]> {
    await this.checkOut(base);
    if (from === to) return [];
    if (base !== from && this.#repository.mergeTools.hasProgram) {
      await this.#linkUntracked(await this.differences(from, to));
    }
    return this.#runMerge(this.hg, [
      "graft",
      "--hidden",
      "--force",
      "--no-commit",
      `--base=${from}`,
      `--rev=${to}`,
    ]);
  }

  async #runMerge(hg: Hg, args: string[]): Promise<string[]> {
    this.#cleanAt = undefined;
    const { code, stdout, stderr } = await hg.run([...args, "--quiet"], { okCodes: "any" });
    if (code === 0) return [];
    const states: { path: string; mergestatus: string }[] = JSON.parse(
      await this.hg.text(["resolve", "--list", "--template=json"]),
    );
    const conflicts = states.filter(({ mergestatus }) => mergestatus !== "R").map(({ path }) => path);
    if (conflicts.length === 0) throw new Error(`Mercurial could not merge:\n${`${stdout}${stderr}`.trim()}`);
    await rm(join(this.folder, ".hg", "graftstate"), { force: true });
    return conflicts;
  }

  /** The files that differ between two commits. */
  differences(from: string, to: string): Promise<string[]> {
    return listStatus(this.hg, ["--hidden", "-mar", `--rev=${from}`, `--rev=${to}`]);
  }

  /** Like `differences`, without the files that only came about in another way, as by an edit before a rename. */
  async contentDifferences(from: string, to: string): Promise<string[]> {
    const versionIn = async (node: string, path: string): Promise<string> => {
      const args = ["files", "--hidden", `--rev=${node}`, "--template={flags}:", `path:${path}`];
      return (
        (await this.hg.text(args, { okCodes: [0, 1] })) + (await this.read(node, path))?.toString("latin1")
      );
    };
    const differing: string[] = [];
    for (const path of await this.differences(from, to))
      if ((await versionIn(from, path)) !== (await versionIn(to, path))) differing.push(path);
    return differing;
  }

  /** A file as it is stored, before any filter. Undefined if the commit lacks it. */
  async read(node: string, path: string): Promise<Buffer | undefined> {
    const { code, stdout } = await this.hg.run(["cat", "--hidden", `--rev=${node}`, `path:${path}`], {
      okCodes: [0, 1],
    });
    return code === 0 ? stdout : undefined;
  }

  /** Leaves this clone with no bookmarks. */
  async removeBookmarks(): Promise<void> {
    for (const path of ["bookmarks", join("store", "bookmarks")]) {
      await rm(join(this.folder, ".hg", path), { force: true });
    }
  }

  /** Makes the clone look like the real repository to hooks, and returns an `Hg` that runs them. */
  async #prepareHooks(): Promise<Hg> {
    if (this.#links.length === 0) await this.#linkUntracked([]);
    if (this.#bookmark) await this.hg.run(["bookmark", "--force", "--", this.#bookmark]);
    const { inTempClone } = this.#repository.hooks;
    return this.hg.with(configArgs(inTempClone.map(({ name, value }) => `${name}=${value}`)));
  }

  /**
   * Links the real repository's untracked files and neighbouring folders into the clone, because hooks and
   * merge tools may need them (node_modules/, ../tools/). Skips `incoming`, the files that a merge is about
   * to write.
   */
  async #linkUntracked(incoming: string[]): Promise<void> {
    const { hg, root } = this.#repository;
    this.#untracked ??= Promise.all([
      listStatus(hg, ["--ignored", "--unknown", "--terse=iu"]),
      readdir(dirname(root)).catch(() => []),
    ]).then(([inside, beside]) => [...inside, ...beside.map((name) => `../${name}`)]);
    for (const entry of await this.#untracked) {
      const path = entry.replace(/[\\/]$/, "");
      if (incoming.some((file) => `${file}/`.startsWith(`${path}/`))) continue;
      const link = join(this.folder, path);
      // A failure is fine: the clone has its own file of that name, or lacks the parent folder.
      await symlink(join(root, path), link, "junction").then(
        () => this.#links.push(link),
        () => {},
      );
    }
  }
}

const ALLOW_NO_TOPIC = "--config=experimental.topic-mode=ignore";

/** The paths that `hg status` lists, relative to the root. */
export async function listStatus(hg: Hg, args: string[]): Promise<string[]> {
  return (await hg.text(["status", "--template={path}\\0", ...args])).split("\0").filter(Boolean);
}

/** The part of the clone's hgrc that overrides the user's settings. */
function settingsFile({ settings, hooks, mergeTools, paths }: Repository): string {
  // Landed commits belong to the branch, so they get no topic. Only "enforce-all" is kept, since it requires
  // a topic even on merges.
  const topicMode = settings.find(({ name }) => name === "experimental.topic-mode")?.value;
  return [
    ...SETTINGS,
    ...(topicMode === "enforce-all" ? [] : ["experimental.topic-mode=ignore"]),
    ...mergeTools.overrides,
    ...hooks.all.map(({ name }) => `${name}=`),
    // Give local paths in full, or relative ones would be resolved from the clone.
    ...paths.filter(({ url }) => isAbsolute(url)).map(({ name, url }) => `paths.${name}=${url}`),
  ]
    .map((setting) => `[${setting.replace(".", "]\n")}\n`)
    .join("");
}

/** Ignores a failure, which would hide the landing's own result. The next landing removes what is left. */
function remove(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
}

/** Removes what killed landings left behind. */
async function removeAbandoned(home: string): Promise<void> {
  for (const name of await readdir(home)) {
    const pid = FOLDER_NAME.exec(name)?.[1];
    if (pid && !isRunning(Number(pid))) await remove(join(home, name));
  }
}
