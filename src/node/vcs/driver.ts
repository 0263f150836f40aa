import type { WorkTree } from "../../workflows/workTree.ts";

export interface DriverOptions {
  /** The current folder, which may be below the work tree's root. */
  cwd: string;
  /** Used in place of the work tree's own remote address. */
  repositoryUrl?: string;
  svn?: { username?: string; password?: string; showCopiesAsAdds?: "y" | "n" };
  debug?: (line: string) => void;
}

export type OpenDriver = (options: DriverOptions) => Promise<WorkTree>;
