import {
  changedByHookError,
  conflictError,
  listFiles,
  unreviewedError,
} from "../../../../workflows/land/errors.ts";
import type {
  BranchChange,
  LandedChange,
  LandJob,
  NewCommit,
  PatchChange,
  ServerPatch,
} from "../../../../workflows/land/lander.ts";
import { ProgramError } from "../../run.ts";
import { checkedNode } from "../hg.ts";
import { applyOn } from "./applyPatch.ts";
import type { Aside } from "./aside.ts";
import { compareWithReview, earlierLanding } from "./compare.ts";

type Change = PatchChange | BranchChange;

/** Adds a job's changes, one after another, to a commit of the aside clone. */
export class Builder {
  readonly warnings = new Set<string>();
  readonly #aside: Aside;
  readonly #job: LandJob;
  tip: string;

  constructor(aside: Aside, job: LandJob, tip: string) {
    this.#aside = aside;
    this.#job = job;
    this.tip = tip;
  }

  async add(change: Change): Promise<LandedChange> {
    const earlier = await earlierLanding(this.#aside, this.tip, change);
    if (earlier) return { commit: earlier, alreadyLanded: true, unreviewed: [] };

    // Hooks run the change's code, so they wait until it is known to be the reviewed one.
    let commit = await this.#build(change, false);
    const unreviewed = await this.#unreviewed(change, commit);
    if ((await this.#aside.differences(this.tip, commit)).length === 0) {
      return { commit: this.tip, alreadyLanded: true, unreviewed };
    }
    if (this.#aside.hasCommitHooks && !this.#job.dryRun) {
      const checked = commit;
      commit = await this.#build(change, true);
      unreviewed.push(...(await this.#changedByHooks(change, checked, commit)));
    }
    this.tip = commit;
    return { commit, alreadyLanded: false, unreviewed };
  }

  /** Gives the last commit that it makes. */
  async #build(change: Change, withHooks: boolean): Promise<string> {
    if (change.kind !== "patch") {
      await this.#merge(change);
      return this.#commit(change, change.commit, withHooks);
    }
    let tip = this.tip;
    for (const { patch = change.reviewed, ...commit } of change.commits) {
      await this.#apply(change, tip, patch);
      tip = await this.#commit(change, commit, withHooks);
    }
    return tip;
  }

  async #apply({ requestId }: Change, base: string, patch: ServerPatch): Promise<void> {
    const { conflicts, unsound, assumedCrlf } = await applyOn(this.#aside, base, patch);
    if (unsound.length > 0) {
      throw new Error(
        `The patch of review request ${requestId} cannot be trusted to give these files:\n${listFiles(unsound)}\n` +
          "Post it again with slipway post, or land it from its branch.",
      );
    }
    if (conflicts.length > 0) throw conflictError(requestId, this.#job.destination, conflicts);
    for (const path of assumedCrlf) {
      this.warnings.add(
        `The server lost the line endings of ${path}. Its new lines get CRLF, like the rest.`,
      );
    }
  }

  async #merge({ kind, tip, requestId }: BranchChange): Promise<void> {
    const aside = this.#aside;
    await aside.checkOut(this.tip);
    const conflicts =
      kind === "squash"
        ? await aside.graft(`ancestor(${this.tip}, ${checkedNode(tip)})`, tip)
        : await aside.mergeWith(checkedNode(tip));
    if (conflicts.length > 0) throw conflictError(requestId, this.#job.destination, conflicts);
  }

  async #commit({ requestId }: Change, commit: NewCommit, withHooks: boolean): Promise<string> {
    try {
      return await this.#aside.commit(commit, withHooks);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      const said = `${error.result.stdout}${error.result.stderr}`.trim();
      throw new Error(`Mercurial did not commit review request ${requestId}:\n${said}`);
    }
  }

  async #unreviewed(change: Change, commit: string): Promise<string[]> {
    if (change.kind === "patch" && change.commits.every(({ patch }) => !patch)) return [];
    const { unreviewed, unseen } = await compareWithReview(this.#aside, change, this.tip, commit);
    for (const path of unseen) {
      this.warnings.add(`The mode or the line ends of ${path} change, which the server did not show.`);
    }
    if (unreviewed.length === 0 || this.#job.allowUnreviewed) return unreviewed;
    const what = change.kind === "patch" ? "The series of commits" : `Branch "${change.branch}"`;
    throw unreviewedError(what, change.requestId, unreviewed);
  }

  async #changedByHooks({ requestId }: Change, checked: string, commit: string): Promise<string[]> {
    const changed = await this.#aside.differences(checked, commit);
    if (changed.length === 0 || this.#job.allowUnreviewed) return changed;
    throw changedByHookError(requestId, changed);
  }
}
