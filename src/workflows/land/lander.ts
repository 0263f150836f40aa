/**
 * What landing needs from a version control system. Jobs and results are plain data, so a page can reach the
 * same interface through the bridge. A "branch" is any source or destination of a landing, including a
 * Mercurial bookmark.
 */
export interface Lander {
  /**
   * Checks that the landing can start, without changing anything. If not, throws an error that says what to
   * do.
   */
  survey(route: Route): Promise<Survey>;

  /**
   * Builds every change in a temporary work tree, then moves the destination in one step. If it throws, or the process is killed
   * before that step, branches and files are as they were. The user's hooks and signing apply.
   */
  land(job: LandJob, control?: LandControl): Promise<LandResult>;

  /** Sends the destination to its remote. Never forces. */
  push(destination: string): Promise<void>;

  /** Deletes or closes a landed branch. Throws if it has moved from `tip`. */
  deleteBranch(branch: { name: string; tip: string }): Promise<void>;
}

export interface Route {
  destination: string;
  /** The local branch or revision to land. Without one, everything comes as patches. */
  source?: string;
  push: boolean;
}

export interface Survey {
  /**
   * Present if the route has a source. `deletable` is false if the source is not a local branch, or is
   * checked out elsewhere.
   */
  source?: { tip: string; deletable: boolean };
  /** Where a push goes, for people to read. Present if the route pushes. */
  remote?: string;
  /** The destination's name on the remote, which may differ from its local one. */
  remoteBranch?: string;
  warnings: string[];
}

export interface LandJob {
  destination: string;
  /** In the order in which they land. After a `BranchChange`, the destination is left checked out. */
  changes: Change[];
  /** A push will follow, so build on top of what the remote has now. */
  push: boolean;
  /** Reports files that differ from the reviewed diff in the result, instead of throwing `unreviewedError`. */
  allowUnreviewed: boolean;
  /** Finds conflicts and differences, but runs no hook, contacts no remote and moves nothing. */
  dryRun: boolean;
}

export interface LandControl {
  /** Cancels the landing, until the destination starts to move. */
  signal?: AbortSignal;
  /**
   * Called with each change's index as work on it starts, and then with the number of changes as the
   * destination moves.
   */
  onProgress?: (index: number) => void;
}

export type Change = PatchChange | BranchChange;

interface ReviewedChange {
  requestId: number;
  /** The request's address, by which the message of an earlier landing can be found. */
  requestUrl: string;
  /** The latest published diff, as a whole. */
  reviewed: ServerPatch;
}

export interface PatchChange extends ReviewedChange {
  kind: "patch";
  /** One commit with no patch of its own, made from `reviewed`; or a series that must add up to `reviewed`. */
  commits: (NewCommit & { patch?: ServerPatch })[];
}

export interface BranchChange extends ReviewedChange {
  kind: "merge" | "squash";
  branch: string;
  /** The branch's commit when `Lander.survey` ran. This is what lands, even if the branch has moved since. */
  tip: string;
  /** The commit that the request says it was posted from. */
  postedTip?: string;
  /** The files that may land although the review left them out: by `EXCLUDE_PATTERNS`, and by name. */
  leftOut?: { patterns: string[]; paths: string[] };
  commit: NewCommit;
}

export interface NewCommit {
  message: string;
  /** If absent, the user is the author. The date is ISO 8601. */
  author?: { name: string; email: string; date?: string };
}

/**
 * A patch from the server, which must not be trusted. The line endings and file modes that the server dropped
 * have been restored from the diff's `extra_data`, and the paths that our parser found in it are safe.
 */
export interface ServerPatch {
  diff: Uint8Array;
  /** The new content of the binary files that the server has. */
  binaries: { path: string; content: Uint8Array }[];
}

export interface LandResult {
  /** One for each of the job's changes. */
  changes: LandedChange[];
  warnings: string[];
}

export interface LandedChange {
  /** The last commit of the change. In a dry run it is thrown away. */
  commit: string;
  /**
   * The destination had the change already, so no commit was made. So a landing that stopped part-way can be
   * run again.
   */
  alreadyLanded: boolean;
  /** The files that differ from the reviewed diff. */
  unreviewed: string[];
}
