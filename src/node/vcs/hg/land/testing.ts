/** Test helpers: a repository with its remote, and a comparison of Slipway's landing with plain hg. */
import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import type { BranchChange, PatchChange } from "../../../../workflows/land/lander.ts";
import { diffRange } from "../diff.ts";
import { type Hg, hgIn } from "../hg.ts";
import { openMercurialLander } from "./openMercurialLander.ts";

export const TEST_ENV = { HGRCPATH: "", HGMERGE: undefined, HGUSER: "Test Author <author@example.com>" };

/** With the date, author and message fixed, the same commit gets the same ID in both copies. */
const FIXED_DATE = "[devel]\ndefault-date = 0 0\n";
const MESSAGE = "Landed";

export type Files = Record<string, string>;

interface Setup {
  /** The first commit has these and a.txt. */
  files?: Files;
  /** Both repositories have these from the start. */
  ignoredFiles?: Files;
  /** For both repositories. `$SITE` stands for the folder that holds them. */
  settings?: string;
  cloneOptions?: string[];
}

/** How to land the source, which is always called `mine`. */
interface Landing {
  kind?: "merge" | "squash" | "patch";
  destination?: string;
  /** Where the reviewed diff starts. By default, at the newest public ancestor of `mine`. */
  reviewedBase?: string;
  push?: boolean;
}

export interface Case extends Setup, Landing {
  prepare(site: Site): Promise<void>;
  /** What to give plain hg, where it would take the bare name to mean another commit or path. */
  plainDestination?: string;
  plainSource?: string;
  plainPath?: string;
  /** Set if plain hg stops too: the error that Slipway must give. */
  stops?: RegExp;
  /** Reads something else that must be the same in both copies. */
  observe?(site: Site): string | Promise<string>;
}

class Checkout {
  readonly root: string;
  readonly hg: Hg;
  readonly #site: Site;

  constructor(site: Site, root: string) {
    this.root = root;
    this.hg = site.hg.with([`--cwd=${root}`]);
    this.#site = site;
  }

  path(name: string): string {
    return join(this.root, name);
  }

  inside(name: string): Checkout {
    return new Checkout(this.#site, this.path(name));
  }

  run(...args: string[]): Promise<string> {
    return this.hg.text(args);
  }

  write(files: Files): void {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  configure(settings: string): void {
    appendFileSync(
      this.path(".hg/hgrc"),
      `\n${FIXED_DATE}${settings.replaceAll("$SITE", this.#site.folder)}`,
    );
  }

  async commit(files: Files, ...options: string[]): Promise<void> {
    this.write(files);
    await this.run("commit", "--addremove", "--message=Change", ...options);
  }

  /** Every commit with its phase and names, and what is checked out. */
  async state(revset = "all()"): Promise<string> {
    const template =
      "{node} {desc} {phase} {branch} {bookmarks} {activebookmark} {ifcontains(rev, revset('.'), '@')}\n";
    return this.run("log", `--rev=sort(${revset}, node)`, `--template=${template}`);
  }
}

/** A folder with two repositories: `work`, and `origin`, which it pushes to. */
export class Site {
  readonly folder: string;
  readonly hg: Hg;
  readonly work: Checkout;
  readonly origin: Checkout;

  private constructor(folder: string, hg: Hg) {
    this.folder = folder;
    this.hg = hg;
    this.work = new Checkout(this, join(folder, "work"));
    this.origin = new Checkout(this, join(folder, "origin"));
  }

  static async with(setup: Setup, use: (site: Site) => Promise<void>): Promise<void> {
    const top = mkdtempSync(join(tmpdir(), "slipway-hg-"));
    const site = new Site(join(top, "site"), hgIn(top));
    const { files, ignoredFiles = {}, settings = "", cloneOptions = [] } = setup;
    const { work, origin } = site;
    try {
      await site.hg.run(["init", origin.root]);
      origin.write(ignoredFiles);
      origin.configure(settings);
      await origin.commit({ "a.txt": "1\n2\n3\n4\n5\n6\n7\n8\n9\n", ...files });
      await origin.run("phase", "--public", ".");
      const narrow = cloneOptions.length > 0 ? ["--config=extensions.narrow="] : [];
      await site.hg.run(["clone", "--noupdate", ...narrow, ...cloneOptions, origin.root, work.root]);
      work.write(ignoredFiles);
      work.configure(`[paths]\ndefault = ../origin\n${settings}`);
      await work.run("update");
      await use(site);
    } finally {
      await site.hg.close();
      rmSync(top, { recursive: true });
    }
  }

  /** Replaces `work` with a share of it. */
  async shareWork(): Promise<void> {
    const source = this.work.inside("../source");
    renameSync(this.work.root, source.root);
    await source.run("share", "--bookmarks", "--relative", ".", this.work.root);
  }

  copy(): Site {
    const copy = new Site(`${this.folder}-copy`, this.hg);
    execFileSync("cp", ["-a", this.folder, copy.folder]);
    for (const path of [copy.work.path(".hg/hgrc"), copy.origin.path(".hg/hgrc")]) {
      writeFileSync(path, readFileSync(path, "utf8").replaceAll(this.folder, copy.folder));
    }
    return copy;
  }

  /** Lands and pushes `mine` with Slipway, and returns the landed commit. */
  async land({
    kind = "merge",
    destination = "default",
    reviewedBase,
    push = true,
  }: Landing): Promise<string> {
    const { hg, root } = this.work;
    const lander = await openMercurialLander({ cwd: root });
    const { tip = "" } = (await lander.survey({ source: "mine", destination, push })).source ?? {};
    const [base = ""] = await hg.nodes(reviewedBase ?? `max(::${tip} and public())`);
    const { diff } = await diffRange(hg, root, { base, tip }, {});
    const request = {
      requestId: 1,
      requestUrl: "https://reviews.example.com/r/1/",
      reviewed: { diff, binaries: [] },
    };
    const commit = { message: MESSAGE };
    const change: PatchChange | BranchChange =
      kind === "patch"
        ? { ...request, kind, commits: [commit] }
        : { ...request, kind, branch: "mine", tip, commit };
    const job = { destination, changes: [change], push, allowUnreviewed: false, dryRun: false };
    const { changes, warnings } = await lander.land(job);
    expect(warnings).toEqual([]);
    if (push) await lander.push(destination);
    return changes[0]?.commit ?? "";
  }

  /** Lands with plain hg. Returns the merge commit, or the error at which hg stopped. */
  async landWithHg(scenario: Case): Promise<string | Error> {
    const { destination = "default", plainDestination = destination, plainSource = "mine" } = scenario;
    const path = scenario.plainPath ?? "default";
    const { work } = this;
    try {
      // Putting --quiet first keeps pull and push in the command server, which is quicker than a new process.
      await work.run("--quiet", "pull", path);
      await work.run("update", plainDestination);
      await work.run("merge", plainSource);
      await work.run("commit", `--message=${MESSAGE}`);
      const selection = destination === "main" ? "--bookmark=main" : "--rev=.";
      await work.run("--quiet", "push", "--new-branch", selection, path);
      return await work.run("log", "--rev=.", "--template={node}");
    } catch (error) {
      return error as Error;
    }
  }
}

export function compareWithHg(scenario: Case): Promise<void> {
  return Site.with(scenario, async (ours) => {
    await scenario.prepare(ours);
    const theirs = ours.copy();
    const merge = await theirs.landWithHg(scenario);
    const states = (site: Site) =>
      Promise.all([site.work.state(), site.origin.state(), site.work.run("status")]);

    if (scenario.stops) {
      expect(merge).toBeInstanceOf(Error);
      const before = await states(ours);
      await expect(ours.land(scenario)).rejects.toThrow(scenario.stops);
      expect(await states(ours)).toEqual(before);
      return;
    }
    if (merge instanceof Error) throw merge;
    const landed = await ours.land(scenario);
    expect(await scenario.observe?.(ours)).toBe(await scenario.observe?.(theirs));
    if ((scenario.kind ?? "merge") === "merge") {
      expect(await ours.origin.state()).toBe(await theirs.origin.state());
      // A plain pull also brings the remote's other heads.
      const ourCommits = (await ours.work.hg.nodes("all()")).join("+");
      expect(await ours.work.state()).toBe(await theirs.work.state(ourCommits));
      expect(await ours.work.run("status")).toBe(await theirs.work.run("status"));
      return;
    }
    // A squash or a patch gives a different commit from the merge, but must have the same files and first
    // parent.
    const describe = async ({ origin }: Site, node: string): Promise<string[]> => [
      await origin.run("diff", "--git", "--rev=null", `--rev=${node}`),
      await origin.run("log", `--rev=${node}`, "--template={p1node} {phase} {branch} {bookmarks} {extras}"),
      await origin.state(`all() - only(${node}, p1(${node}))`),
    ];
    expect(await describe(ours, landed)).toEqual(await describe(theirs, merge));
  });
}
