import { changedByHookError, conflictError, unreviewedError } from "../../../../workflows/land/errors.ts";
import type {
  BranchChange,
  LandedChange,
  LandJob,
  NewCommit,
  PatchChange,
} from "../../../../workflows/land/lander.ts";
import { applyPatch, type FileChange, preparePatch, requireExact } from "./applyPatch.ts";
import type { Aside } from "./aside.ts";
import { compareWithReview } from "./compare.ts";
import { pathsBetween } from "./trees.ts";

/** Adds a job's changes, one after another, to the HEAD of an aside work tree. */
export class Builder {
  readonly warnings: string[] = [];
  readonly #aside: Aside;
  readonly #job: LandJob;
  #head = { commit: "", tree: "" };

  private constructor(aside: Aside, job: LandJob) {
    this.#aside = aside;
    this.#job = job;
  }

  static async on(aside: Aside, job: LandJob): Promise<Builder> {
    const builder = new Builder(aside, job);
    await builder.#readHead();
    return builder;
  }

  get tip(): string {
    return this.#head.commit;
  }

  async add(change: PatchChange | BranchChange): Promise<LandedChange> {
    const before = this.tip;
    const reviewed = await preparePatch(this.#aside.git, change.reviewed);
    const unreviewed = await (change.kind === "patch"
      ? this.#addPatch(change, reviewed)
      : this.#addBranch(change, reviewed));
    const alreadyLanded = this.tip === before;
    const commit = (alreadyLanded && (await this.#earlierLanding(change.requestUrl))) || this.tip;
    return { commit, alreadyLanded, unreviewed };
  }

  async #addPatch({ requestId, commits }: PatchChange, reviewed: FileChange[]): Promise<string[]> {
    const { git } = this.#aside;
    const apply = async (base: string, files: FileChange[]): Promise<string> => {
      const applied = await applyPatch(this.#aside.scratch, base, files);
      requireExact(applied, requestId);
      if (applied.conflicts.length > 0)
        throw conflictError(requestId, this.#job.destination, applied.conflicts);
      return applied.tree;
    };
    const whole = await apply(this.#head.tree, reviewed);
    if (whole === this.#head.tree) return [];

    const steps: { commit: NewCommit; tree: string }[] = [];
    for (const { patch, ...commit } of commits) {
      const base = steps.at(-1)?.tree ?? this.#head.tree;
      const files = patch && (await preparePatch(git, patch, { isInSeries: true }));
      steps.push({ commit, tree: files ? await apply(base, files) : whole });
    }
    // The server takes a series and its sum on trust, and reviewers see the sum.
    const unreviewed = await pathsBetween(git, whole, steps.at(-1)?.tree ?? whole);
    this.#refuseUnreviewed("The series of commits", requestId, unreviewed);
    for (const { commit, tree } of steps) {
      await this.#aside.stage(tree);
      unreviewed.push(...(await this.#commit(commit, tree, requestId)));
    }
    return unreviewed;
  }

  async #addBranch(change: BranchChange, reviewed: FileChange[]): Promise<string[]> {
    const { requestId, branch } = change;
    const tree = await this.#merge(change, reviewed);
    const differences = await compareWithReview(this.#aside, reviewed, {
      base: this.#head,
      merged: tree,
      tip: change.tip,
    });
    // rbt keeps no record of a mode-only change, so posting again would not bring it before the reviewers.
    const isAsPosted = change.tip === change.postedTip;
    const excused = differences.filter(({ isModeOnly }) => isModeOnly && isAsPosted);
    for (const { path } of excused)
      this.warnings.push(`The mode of ${path} changes, which the server did not show.`);

    const unreviewed = differences.filter((each) => !excused.includes(each)).map(({ path }) => path);
    this.#refuseUnreviewed(`Branch "${branch}"`, requestId, unreviewed);
    if (tree === this.#head.tree) return unreviewed;
    return [...unreviewed, ...(await this.#commit(change.commit, tree, requestId))];
  }

  /** Leaves the merge staged, and gives its tree. */
  async #merge({ kind, tip, requestId, branch }: BranchChange, reviewed: FileChange[]): Promise<string> {
    const { git } = this.#aside;
    const how = kind === "squash" ? ["--squash", "--ff"] : ["--no-ff"];
    const { code, stderr } = await git.run(
      ["merge", "--quiet", "--no-commit", "--no-autostash", ...how, tip],
      {
        okCodes: "any",
      },
    );
    if (code === 0) return git.text(["write-tree"]);
    const unmerged = (await git.text(["ls-files", "--unmerged", "-z"])).matchAll(/\t([^\0]+)\0/g);
    const paths = new Set([...unmerged].map(([, path = ""]) => path));
    if (paths.size === 0) throw new Error(`Git could not merge "${branch}":\n${stderr.trim()}`);

    const error = conflictError(requestId, this.#job.destination, [...paths]);
    // As when the branch still holds the commits of a dependency that has landed as other commits.
    const { conflicts, inexact, missing } = await applyPatch(this.#aside.scratch, this.#head.tree, reviewed);
    if (conflicts.length + inexact.length + missing.length === 0) {
      error.message += `\nOr land the patch on the server, which has no conflict: -r ${requestId}, with no branch.`;
    }
    throw error;
  }

  /** Commits what is staged. Gives the files that a hook changed meanwhile. */
  async #commit({ message, author }: NewCommit, tree: string, requestId: number): Promise<string[]> {
    const { git } = this.#aside;
    const env = author && {
      GIT_AUTHOR_NAME: author.name,
      GIT_AUTHOR_EMAIL: author.email,
      GIT_AUTHOR_DATE: author.date,
    };
    // This clean-up keeps lines that start with "#", whatever commit.cleanup says.
    const args = ["commit", "--quiet", "--allow-empty", "--cleanup=whitespace", "--file=-"];
    const { code, stdout, stderr } = await git.run(["-c", "i18n.commitEncoding=UTF-8", ...args], {
      input: `${message}\n`,
      env,
      okCodes: "any",
    });
    if (code !== 0) {
      const said = `${stdout}${stderr}`.trim() || "A hook refused it, without saying why.";
      throw new Error(`Git did not commit review request ${requestId}:\n${said}`);
    }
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
    const [commit = "", tree = ""] = (await this.#aside.git.text(["rev-parse", "HEAD", "HEAD^{tree}"])).split(
      "\n",
    );
    this.#head = { commit, tree };
  }

  #earlierLanding(requestUrl: string): Promise<string> {
    return this.#aside.git.text(["rev-list", "-1", "--fixed-strings", `--grep=${requestUrl}`, "HEAD", "--"]);
  }
}
