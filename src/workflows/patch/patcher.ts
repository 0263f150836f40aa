import type { NewCommit, ServerPatch } from "../land/lander.ts";
import type { WorkTreeInfo } from "../workTree.ts";

/** What `slipway patch` needs from a version control system. */
export interface Patcher {
  hasUncommittedWork(): Promise<boolean>;

  /**
   * Applies the job's patches to the user's files. If it throws, or reports a conflict that the job did not ask
   * to leave, files and branches are as they were.
   */
  apply(job: PatchJob, signal?: AbortSignal): Promise<PatchResult>;

  /**
   * Commits a change on a new branch and switches to it, without running any hook. If it throws, files and
   * branches are as they were. Only for systems that `canCommit`.
   */
  checkOut?(job: CheckoutJob, signal?: AbortSignal): Promise<CheckoutResult>;
}

/** A patch from the server. Unlike in a landing, its paths have not been checked yet. */
export interface PatchStep {
  patch: ServerPatch;
  /** Either every step of a job is committed, or none is. */
  commit?: NewCommit & { committer?: NewCommit["author"] };
}

/** How to change each patch before it is applied. */
export interface PatchEdits {
  revert?: boolean;
  /** How many leading folders to take off each path, counting Git's "a/", as with `patch -p`. */
  strip?: number;
  skipBinaries?: boolean;
}

export interface PatchJob extends PatchEdits {
  requestId: number;
  /** In the order in which they are applied. */
  steps: PatchStep[];
  /** If the steps are all the commits of a diff: that diff, which they must add up to. */
  whole?: ServerPatch;
  /** Subversion: the folder of the repository in which the diff was made. */
  diffFolder?: string;
  /** After a conflict, keeps what did apply and writes conflict markers. */
  leaveConflicts?: boolean;
  /** Finds conflicts, but runs no hook and changes nothing. */
  dryRun?: boolean;
}

export interface PatchResult {
  /** The files that changed. None if the work tree had the change already. */
  files: string[];
  /** The new commits, oldest first. */
  commits: string[];
  conflict?: Conflict;
  warnings: string[];
}

export interface Conflict {
  /** The index of the step. No later step was applied. */
  step: number;
  paths: string[];
  /** With `leaveConflicts`: the paths that now hold conflict markers. The others are as they were. */
  marked: string[];
}

export interface CheckoutJob {
  branch: string;
  /** Each of its steps has a commit. */
  change: PatchJob;
  /** The commit that the change was made on, if the server knows. It may never have been pushed. */
  parent?: string;
  /** The newest commit beneath the change that the server's repository had. */
  base?: string;
  /** The changes that may lie between `base` and this one, lowest first. Not needed if we have `parent`. */
  dependencies: PatchJob[];
}

export interface CheckoutResult {
  /** The commit that the branch starts from. */
  base: string;
  /** The requests whose changes were committed beneath this one. */
  includes: number[];
  /** False if the branch was there already, with this change on it. */
  isNew: boolean;
  warnings: string[];
}

/** The result of a job that stopped at a conflict and changed nothing. */
export function conflicted(step: number, paths: string[]): PatchResult {
  return { files: [], commits: [], warnings: [], conflict: { step, paths, marked: [] } };
}

/** Whether Slipway makes commits and branches with this system. */
export function canCommit({ system }: Pick<WorkTreeInfo, "system">): boolean {
  return system === "git" || system === "mercurial";
}
