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
  // Scratch commits are extra heads. The real repository applies these rules to the result.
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
 * A temporary copy of the repository, with its settings, in which a landing is built. It lies inside `.hg`, where
 * its history is hard links and costs no space.
 */
export class TempClone {
  /** Runs none of the user's hooks. Its current folder is the real one, where filters expect their scripts. */
  readonly hg: Hg;
  readonly folder: string;
  readonly #repository: Repository;
  readonly #bookmark: string | undefined;
  /** The commit whose files are here, untouched. */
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

  /** Makes the files those of a commit, whatever was left here. */
  async checkOut(node: string): Promise<void> {
    if (this.#cleanAt === node) return;
    await Promise.allSettled(this.#links.splice(0).map((link) => unlink(link)));
    await this.hg.run(["update", "--hidden", "--clean", `--rev=${node}`]);
    await this.hg.run(["purge", "--all"]);
    this.#cleanAt = node;
  }

  /** Commits the files as they are, and gives the commit's ID. */
  async commit({ message, author }: NewCommit, withHooks: boolean, options: string[] = []): Promise<string> {
    this.#cleanAt = undefined;
    const user = author ? [`--user=${author.name} <${author.email}>`] : [];
    const date = author?.date ? [`--date=${author.date.replace(/\.\d+/, "")}`] : [];
    const hg = withHooks && this.hasHooks ? await this.#prepareHooks() : this.hg;
    await hg.run(["commit", "--logfile=-", ...user, ...date, ...options], { input: message });
    return this.hg.text(["log", "--rev=.", "--template={node}"]);
  }

  /** Makes a commit that only holds files to compare or to graft, and never leaves this clone. */
  async commitScratch(): Promise<string> {
    return this.commit({ message: "Scratch" }, false, ["--user=Slipway", ALLOW_NO_TOPIC]);
  }

  /**
   * Makes a scratch commit of a patch on `base`. The patch goes straight into the history, because a diff
   * describes files as they are stored, and filters or `.hgeol` may check them out differently.
   */
  async importPatch(base: string, patch: Buffer): Promise<{ commit?: string; output: string }> {
    await this.checkOut(base);
    // It fits exactly or not at all, whatever the user's settings. The eol extension would override patch.eol.
    const settings = ["patch.fuzz=0", "patch.eol=strict", "extensions.eol=!", "extensions.hgext.eol=!"];
    // With a message of its own the commit is always new, and so is the tip.
    const args = ["import", "--bypass", `--message=Scratch ${randomUUID()}`, "--user=Slipway", "-"];
    const { code, stdout, stderr } = await this.hg.run(
      [...args, ...configArgs([...settings, "phases.checksubrepos=ignore"])],
      { input: patch, okCodes: "any" },
    );
    return { commit: code === 0 ? (await this.hg.nodes("tip"))[0] : undefined, output: `${stdout}${stderr}` };
  }

  /** Merges `other` into `base`, without committing. Gives the files that conflict. */
  async merge(base: string, other: string, withHooks: boolean): Promise<string[]> {
    await this.checkOut(base);
    const runsHooks = withHooks && this.hasHooks;
    if (runsHooks || this.#repository.mergeTools.hasProgram) {
      await this.#linkUntracked(await this.differences(base, other));
    }
    const hg = runsHooks ? await this.#prepareHooks() : this.hg;
    // Mercurial refuses to merge a descendant on the same named branch, and only a merge can carry the message.
    const isAhead = (await this.hg.nodes(`${other} and ${base}:: and branch(${base})`)).length > 0;
    if (isAhead) await this.hg.run(["branch", "--force", "slipway-land"]);
    const conflicts = await this.#runMerge(hg, ["merge", `--rev=${other}`]);
    if (isAhead) await this.hg.run(["branch", "--clean"]);
    return conflicts;
  }

  /** Applies to `base` what changed between two commits, without committing. Gives the files that conflict. */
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

  /** Sets up what hooks would find in the real repository, and gives a Mercurial that runs them. */
  async #prepareHooks(): Promise<Hg> {
    if (this.#links.length === 0) await this.#linkUntracked([]);
    if (this.#bookmark) await this.hg.run(["bookmark", "--force", "--", this.#bookmark]);
    const { inTempClone } = this.#repository.hooks;
    return this.hg.with(configArgs(inTempClone.map(({ name, value }) => `${name}=${value}`)));
  }

  /**
   * Hooks and merge tools use files that no commit has, such as node_modules/ or ../tools/. `incoming` are the
   * files that a merge is about to write, where a link would be in the way.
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
      // This fails where the clone has a file of that name, or lacks the folder. Neither needs a link.
      await symlink(join(root, path), link, "junction").then(
        () => this.#links.push(link),
        () => {},
      );
    }
  }
}

const ALLOW_NO_TOPIC = "--config=experimental.topic-mode=ignore";

/** The paths that `hg status` lists, from the root. */
export async function listStatus(hg: Hg, args: string[]): Promise<string[]> {
  return (await hg.text(["status", "--template={path}\\0", ...args])).split("\0").filter(Boolean);
}

/** What the clone's hgrc lays over the user's settings. */
function settingsFile({ settings, hooks, mergeTools, paths }: Repository): string {
  // A landing belongs on the branch itself, so it gets no topic unless the repository forbids even such merges.
  const topicMode = settings.find(({ name }) => name === "experimental.topic-mode")?.value;
  return [
    ...SETTINGS,
    ...(topicMode === "enforce-all" ? [] : ["experimental.topic-mode=ignore"]),
    ...mergeTools.overrides,
    ...hooks.all.map(({ name }) => `${name}=`),
    // A relative path would start from the clone.
    ...paths.filter(({ url }) => isAbsolute(url)).map(({ name, url }) => `paths.${name}=${url}`),
  ]
    .map((setting) => `[${setting.replace(".", "]\n")}\n`)
    .join("");
}

/** A failure here must not hide how the landing went. The next landing removes what is left. */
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
