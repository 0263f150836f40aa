import type { WorkTree } from "../../workflows/workTree.ts";

export interface DriverOptions {
  /** The current folder, which may be below the work tree's root. */
  cwd: string;
  /** As given to `--repository-type`. */
  repositoryType?: string;
  /** Used in place of the work tree's own remote address. */
  repositoryUrl?: string;
  svn?: { username?: string; password?: string; showCopiesAsAdds?: "y" | "n" };
  /**
   * RBTools' own options and settings, by its names for them. A function, so that a wrong setting matters only
   * where RBTools is used.
   */
  rbtools?: () => { options: Record<string, unknown>; config: Record<string, unknown> };
  debug?: (line: string) => void;
}

export type OpenDriver = (options: DriverOptions) => Promise<WorkTree>;
