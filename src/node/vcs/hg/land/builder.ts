import {
  changedByHookError,
  conflictError,
  listFiles,
  unreviewedError,
} from "../../../../workflows/land/errors.ts";
import type {
  BranchChange,
  Change,
  LandedChange,
  LandJob,
  NewCommit,
  ServerPatch,
} from "../../../../workflows/land/lander.ts";
import { findLeftOut, leftOutFileWarnings } from "../../../../workflows/land/leftOut.ts";
import { ProgramError } from "../../run.ts";
import { checkedNode } from "../hg.ts";
import { applyPatch } from "./applyPatch.ts";
import { compareWithReview, findEarlierLanding } from "./compare.ts";
import type { TempClone } from "./tempClone.ts";

/** Builds a landing in the temporary clone, by committing each change on top of the one before. */
export class Builder {
  readonly warnings = new Set<string>();
  readonly #clone: TempClone;
  readonly #job: LandJob;
  /** The scratch commit of the patch that was applied last. */
  #lastApplied = "";
  /** The commits that were made, oldest first. */
  readonly commits: string[] = [];
  tip: string;

  constructor(clone: TempClone, job: LandJob, tip: string) {
    this.#clone = clone;
    this.#job = job;
    this.tip = tip;
  }

  async add(change: Change): Promise<LandedChange> {
    const earlier = await findEarlierLanding(this.#clone, this.tip, change);
    if (earlier) return { commit: earlier, alreadyLanded: true, unreviewed: [] };

    // Hooks may run code from the change. So build it without them first, and check it against the review.
    let commits = await this.#build(change, false);
    let commit = commits.at(-1) ?? this.tip;
    const unreviewed = await this.#checkAgainstReview(change, commit);
    if ((await this.#clone.differences(this.tip, commit)).length === 0) {
      return { commit: this.tip, alreadyLanded: true, unreviewed };
    }
    if (this.#clone.hasHooks && !this.#job.dryRun) {
      const checked = commit;
      commits = await this.#build(change, true);
      commit = commits.at(-1) ?? this.tip;
      unreviewed.push(...(await this.#checkHookChanges(change, checked, commit)));
    }
    this.commits.push(...commits);
    this.tip = commit;
    return { commit, alreadyLanded: false, unreviewed };
  }

  /** Returns the new commits, oldest first. */
  async #build(change: Change, withHooks: boolean): Promise<string[]> {
    if (change.kind !== "patch") {
      await this.#merge(change, withHooks);
      return [await commitChange(this.#clone, change.requestId, change.commit, withHooks)];
    }
    const commits: string[] = [];
    for (const { patch = change.reviewed, ...commit } of change.commits) {
      await this.#apply(change, commits.at(-1) ?? this.tip, patch);
      commits.push(await commitChange(this.#clone, change.requestId, commit, withHooks));
    }
    return commits;
  }

  /** Leaves the patched files checked out, ready to commit. */
  async #apply({ requestId }: Change, base: string, patch: ServerPatch): Promise<void> {
    const { commit, conflicts, assumedCrlf, ...applied } = await applyPatch(this.#clone, base, patch);
    const untrusted = [...applied.untrusted, ...applied.subrepositoryFiles];
    if (untrusted.length > 0) {
      throw new Error(
        `The patch of review request ${requestId} cannot be trusted to give these files:\n${listFiles(untrusted)}\n` +
          "Post it again with slipway post, or land it from its branch.",
      );
    }
    if (conflicts.length > 0) throw conflictError(requestId, this.#job.destination, conflicts);
    for (const path of assumedCrlf) {
      this.warnings.add(
        `The server lost the line endings of ${path}. Its new lines get CRLF, like the rest.`,
      );
    }
    await this.#clone.graft(base, base, commit);
    this.#lastApplied = commit;
  }

  /** Leaves the merged files checked out, ready to commit. */
  async #merge({ kind, tip, requestId }: BranchChange, withHooks: boolean): Promise<void> {
    const clone = this.#clone;
    const conflicts = await clone.merge(this.tip, checkedNode(tip), withHooks);
    if (conflicts.length > 0) throw conflictError(requestId, this.#job.destination, conflicts);
    // A squash has the same files as the merge, but no second parent.
    if (kind === "squash") await clone.graft(this.tip, this.tip, await clone.commitScratch());
  }

  /** Returns the files that differ from the review. Throws if there are any, unless the job allows them. */
  async #checkAgainstReview(change: Change, commit: string): Promise<string[]> {
    const isOnePatch = change.kind === "patch" && change.commits.every(({ patch }) => !patch);
    // A single patch is the reviewed diff itself. Its commit can differ only if a filter rewrote the files.
    if (isOnePatch && (await this.#clone.differences(this.#lastApplied, commit)).length === 0) return [];
    const { unreviewed: differing, lostByServer } = await compareWithReview(
      this.#clone,
      change,
      this.tip,
      commit,
    );
    for (const path of lostByServer) {
      this.warnings.add(`The mode or the line ends of ${path} change, which the server did not show.`);
    }
    const leftOut = change.kind === "patch" ? [] : findLeftOut(change, differing);
    for (const warning of leftOutFileWarnings(leftOut)) this.warnings.add(warning);
    const unreviewed = differing.filter((path) => !leftOut.includes(path));
    if (unreviewed.length === 0 || this.#job.allowUnreviewed) return unreviewed;
    const patches = isOnePatch ? "The patch, after this repository's filters," : "The series of commits";
    const what = change.kind === "patch" ? patches : `Branch "${change.branch}"`;
    throw unreviewedError(what, change.requestId, unreviewed);
  }

  /** Returns the files that hooks changed. Throws if there are any, unless the job allows them. */
  async #checkHookChanges({ requestId }: Change, checked: string, commit: string): Promise<string[]> {
    const changed = await this.#clone.differences(checked, commit);
    if (changed.length === 0 || this.#job.allowUnreviewed) return changed;
    throw changedByHookError(requestId, changed);
  }
}

/** Commits the clone's files as they are. A refusal, as by a hook, becomes an error that quotes it. */
export async function commitChange(
  clone: TempClone,
  requestId: number,
  commit: NewCommit,
  withHooks: boolean,
): Promise<string> {
  try {
    return await clone.commit(commit, withHooks);
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    const output = `${error.result.stdout}${error.result.stderr}`.trim();
    throw new Error(`Mercurial did not commit review request ${requestId}:\n${output}`);
  }
}
