import { existsSync } from "node:fs";
import { join } from "node:path";
import { changedByHookError, conflictError, unreviewedError } from "../../../../workflows/land/errors.ts";
import type {
  BranchChange,
  Change,
  LandedChange,
  LandJob,
  NewCommit,
  PatchChange,
} from "../../../../workflows/land/lander.ts";
import { findLeftOut, leftOutFileWarnings } from "../../../../workflows/land/leftOut.ts";
import { applyPatch, type FileChange, preparePatch, requireExact } from "./applyPatch.ts";
import { commitStaged, notCommittedError } from "./commit.ts";
import { compareWithReview, type Difference } from "./compare.ts";
import { applyAcrossRenames } from "./followRenames.ts";
import { droppedChangeWarnings } from "./mergeDrivers.ts";
import type { TempWorktree } from "./tempWorktree.ts";
import { pathsBetween } from "./trees.ts";

/** Adds a job's changes, one after another, to the HEAD of a temporary work tree. */
export class Builder {
  readonly warnings: string[] = [];
  readonly #worktree: TempWorktree;
  readonly #job: LandJob;
  #head = { commit: "", tree: "" };

  private constructor(worktree: TempWorktree, job: LandJob) {
    this.#worktree = worktree;
    this.#job = job;
  }

  static async on(worktree: TempWorktree, job: LandJob): Promise<Builder> {
    const builder = new Builder(worktree, job);
    await builder.#readHead();
    return builder;
  }

  get tip(): string {
    return this.#head.commit;
  }

  async add(change: Change): Promise<LandedChange> {
    const before = this.#head;
    const { git } = this.#worktree;
    const [reviewed] = await Promise.all([
      preparePatch(git, change.reviewed),
      this.#worktree.prepareToMerge(),
    ]);
    const unreviewed = await (change.kind === "patch"
      ? this.#addPatch(change, reviewed)
      : this.#addBranch(change, reviewed));
    const alreadyLanded = this.tip === before.commit;
    const earlier = alreadyLanded && (await this.#earlierLanding(change.requestUrl));
    if (earlier) return { commit: earlier, alreadyLanded, unreviewed };
    if (this.#worktree.hasMergeDrivers) {
      const paths = reviewed.map(({ path }) => path);
      this.warnings.push(
        ...(await droppedChangeWarnings(git, paths, { before: before.tree, after: this.#head.tree })),
      );
    }
    return { commit: this.tip, alreadyLanded, unreviewed };
  }

  async #addPatch({ requestId, commits }: PatchChange, reviewed: FileChange[]): Promise<string[]> {
    const { git } = this.#worktree;
    const apply = async (base: string, files: FileChange[]): Promise<string> => {
      const applied = await applyPatch(this.#worktree.scratch, base, files);
      requireExact(applied, requestId);
      if (applied.conflicts.length === 0) return applied.tree;
      const merged = await applyAcrossRenames(this.#worktree, base, files);
      if (merged) return merged;
      throw conflictError(requestId, this.#job.destination, applied.conflicts);
    };
    const whole = await apply(this.#head.tree, reviewed);
    if (whole === this.#head.tree) return [];

    const steps: { commit: NewCommit; tree: string }[] = [];
    for (const { patch, ...commit } of commits) {
      const base = steps.at(-1)?.tree ?? this.#head.tree;
      const files = patch && (await preparePatch(git, patch, { isInSeries: true }));
      steps.push({ commit, tree: files ? await apply(base, files) : whole });
    }
    // The server does not check that a series of commits adds up to the whole diff, which is what reviewers
    // see.
    const unreviewed = await pathsBetween(git, whole, steps.at(-1)?.tree ?? whole);
    this.#refuseUnreviewed("The series of commits", requestId, unreviewed);
    for (const { commit, tree } of steps) {
      await this.#worktree.stage(tree);
      unreviewed.push(...(await this.#commit(commit, tree, requestId)));
    }
    return unreviewed;
  }

  async #addBranch(change: BranchChange, reviewed: FileChange[]): Promise<string[]> {
    const { requestId, branch } = change;
    const tree = await this.#merge(change, reviewed);
    const differences = await compareWithReview(this.#worktree, reviewed, {
      base: this.#head,
      merged: tree,
      tip: change.tip,
    });
    const unreviewed = this.#withoutExcused(change, differences);
    this.#refuseUnreviewed(`Branch "${branch}"`, requestId, unreviewed);
    if (tree === this.#head.tree && !(await this.#needsEmptyMerge(change))) return unreviewed;
    if (change.kind === "merge") await this.#runPreMergeHook(requestId);
    return [...unreviewed, ...(await this.#commit(change.commit, tree, requestId))];
  }

  /**
   * Returns the differences that count as unreviewed. A file that was left out of the review, or a change
   * that the server cannot show, only causes a warning.
   */
  #withoutExcused(change: BranchChange, differences: Difference[]): string[] {
    const pathsOf = (some: Difference[]): string[] => some.map(({ path }) => path);
    // rbt leaves out mode-only changes and submodule changes, and keeps no record of them.
    const asPosted = change.tip === change.postedTip ? differences : [];
    const modes = pathsOf(asPosted.filter(({ isModeOnly }) => isModeOnly));
    const submodules = pathsOf(asPosted.filter(({ isSubmodule }) => isSubmodule));
    const leftOut = new Set([...findLeftOut(change, pathsOf(differences)), ...submodules]);
    this.warnings.push(
      ...modes.map((path) => `The mode of ${path} changes, which the server did not show.`),
      ...leftOutFileWarnings([...leftOut]),
    );
    return pathsOf(differences).filter((path) => !leftOut.has(path) && !modes.includes(path));
  }

  /** `git merge` records a merge that changes no file. We do too, unless the request has landed in another way. */
  async #needsEmptyMerge({ kind, requestUrl }: BranchChange): Promise<boolean> {
    const isMerging = kind === "merge" && existsSync(join(this.#worktree.gitDir, "MERGE_HEAD"));
    return isMerging && !(await this.#earlierLanding(requestUrl));
  }

  /** `git merge` runs this hook only when it makes the commit itself. Git can run it for us since version 2.36. */
  async #runPreMergeHook(requestId: number): Promise<void> {
    if (!this.#worktree.runsHooks) return;
    await this.#worktree.linkLocalFiles();
    const args = ["hook", "run", "--ignore-missing", "pre-merge-commit"];
    const result = await this.#worktree.git.run(args, { env: { LC_MESSAGES: "C" }, okCodes: "any" });
    if (result.code !== 0 && !result.stderr.includes("'hook' is not a git command"))
      throw notCommittedError(requestId, result);
  }

  /** Leaves the merge staged, and returns its tree. */
  async #merge({ kind, tip, requestId, branch }: BranchChange, reviewed: FileChange[]): Promise<string> {
    const { git } = this.#worktree;
    const mergeOptions = kind === "squash" ? ["--squash", "--ff"] : ["--no-ff"];
    const { code, stderr } = await git.run(
      ["merge", "--quiet", "--no-commit", "--no-autostash", ...mergeOptions, tip],
      {
        okCodes: "any",
      },
    );
    if (code === 0) return git.text(["write-tree"]);
    const unmerged = (await git.text(["ls-files", "--unmerged", "-z"])).matchAll(/\t([^\0]+)\0/g);
    const paths = new Set([...unmerged].map(([, path = ""]) => path));
    if (paths.size === 0) throw new Error(`Git could not merge "${branch}":\n${stderr.trim()}`);

    const error = conflictError(requestId, this.#job.destination, [...paths]);
    // The patch may still apply, for example if the branch holds the commits of a dependency that was
    // squashed when it landed.
    const { conflicts, inexact, missing } = await applyPatch(
      this.#worktree.scratch,
      this.#head.tree,
      reviewed,
    );
    if (conflicts.length + inexact.length + missing.length === 0) {
      error.message += `\nOr land the patch on the server, which has no conflict: -r ${requestId}, with no branch.`;
    }
    throw error;
  }

  /** Commits what is staged. Returns the files that a hook changed meanwhile. */
  async #commit(commit: NewCommit, tree: string, requestId: number): Promise<string[]> {
    const { git } = this.#worktree;
    await commitStaged(this.#worktree, commit, requestId);
    await this.#readHead();
    const changed = await pathsBetween(git, tree, this.#head.tree);
    if (changed.length > 0 && !this.#job.allowUnreviewed) {
      throw changedByHookError(requestId, changed);
    }
    return changed;
  }

  #refuseUnreviewed(what: string, requestId: number, paths: string[]): void {
    if (paths.length > 0 && !this.#job.allowUnreviewed) throw unreviewedError(what, requestId, paths);
  }

  async #readHead(): Promise<void> {
    const [commit = "", tree = ""] = (
      await this.#worktree.git.text(["rev-parse", "HEAD", "HEAD^{tree}"])
    ).split("\n");
    this.#head = { commit, tree };
  }

  #earlierLanding(requestUrl: string): Promise<string> {
    return this.#worktree.git.text([
      "rev-list",
      "-1",
      "--fixed-strings",
      `--grep=${requestUrl}`,
      "HEAD",
      "--",
    ]);
  }
}
