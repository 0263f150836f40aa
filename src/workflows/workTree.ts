/**
 * What the workflows need from a version control system. Every argument and result is plain data, so a page
 * can reach the same interface through the bridge. A system leaves out the optional methods that it lacks.
 */
export interface WorkTree {
  describe(query?: RangeQuery): Promise<WorkTreeInfo>;

  /** Turns what the user typed into exact revisions, or throws an error that names the one at fault. */
  resolve(query: RangeQuery): Promise<Range>;

  /** The change from `range.base` to `range.tip`, with a parent diff if the range has a `parentBase`. */
  diff(range: Range, options: DiffOptions): Promise<Patch>;

  /** The range's commit messages as one text, oldest first, from which the fields are guessed. */
  message?(range: Range): Promise<string>;

  /** The range's commits, oldest first. Only for systems whose history the server can keep. */
  commits?(range: Range): Promise<Commit[]>;

  /**
   * A binary file's content, at the revision that the server parsed from the diff. Undefined if it is larger
   * than `maxBytes`.
   */
  readFile?(file: { path: string; revision: string; maxBytes: number }): Promise<Uint8Array | undefined>;

  /** Adds a paragraph to the message of `range.tip`, above any trailers. Returns the new commit's ID. */
  stamp?(range: Range, paragraph: string): Promise<string>;

  /** What the page offers as a branch or a base, most recently changed first. */
  branches?(): Promise<Branch[]>;
}

/** Which driver a work tree has. */
export type SystemId = "git" | "mercurial" | "svn" | "bazaar" | "cvs" | "rbtools";

export interface WorkTreeInfo {
  system: SystemId;
  /** The top folder, as an absolute path. */
  root: string;
  /** What the server calls this kind of repository, such as "Git". Several have commas between. */
  serverTool: string;
  /** Addresses by which the server may know the repository, best first. */
  repositoryPaths: string[];
  /** The repository's name on the server, if the system's own settings give it. */
  repositoryName?: string;
  /** Subversion: finds the repository when no address matches. */
  uuid?: string;
  /** Where the diff's paths start, from the root of the repository. For systems with relative paths. */
  baseDir?: string;
  /** The server that the system's own settings name. */
  serverUrl?: string;
  branch?: string;
  bookmark?: string;
}

export interface RangeQuery {
  /** The revisions as the user typed them: none, one or two. */
  revisions: string[];
  /** With no revisions, the branch to post in place of the one that is checked out. */
  branch?: string;
  parent?: string;
  trackingBranch?: string;
}

/**
 * A range of revisions. Only the `WorkTree` that created the range interprets its revisions, so each system
 * may use its own marker for the working copy.
 */
export interface Range {
  base: string;
  tip: string;
  /** The newest revision that the server has, if it lacks `base`. */
  parentBase?: string;
  /** The commit that identifies the change on the server, if one does. */
  commitId?: string;
  /** The number of a pending change, as in Perforce. It has at most one review request. */
  changeNumber?: number;
  /** The branch that `base` was found from, to show to the user. */
  baseName?: string;
  /** What the user should know, such as uncommitted work that is left out. */
  warnings?: string[];
}

export interface DiffOptions {
  include?: string[];
  /** Globs from the current folder, or from the root if they start with a slash. */
  exclude?: string[];
  noRenames?: boolean;
  renameThreshold?: string;
  /** The base directory as the server will know it, for a system that writes it into its paths. */
  baseDir?: string;
}

export interface Patch {
  diff: Uint8Array;
  parentDiff?: Uint8Array;
  /** The revision on the server that the parent diff, or else the diff, applies to. */
  baseCommitId?: string;
  changeNumber?: number;
  /** What the system wants to keep in the request's `extra_data`. */
  extraData?: Record<string, unknown>;
  /** Changed files that the diff lacks, because they were excluded or the server cannot show them. */
  leftOut?: string[];
  warnings?: string[];
}

export interface Commit {
  id: string;
  parents: string[];
  message: string;
  author: Signature;
  committer?: Signature;
}

export interface Signature {
  name: string;
  email: string;
  /** ISO 8601, with an offset. */
  date: string;
}

export interface Branch {
  name: string;
  remote: boolean;
}
