import type { WorkTree } from "../../workflows/workTree.ts";

export interface DriverOptions {
  /** Where the user is, which may be below the root. */
  cwd: string;
  /** Stands in for the address that the work tree came from. */
  repositoryUrl?: string;
  svn?: { username?: string; password?: string; showCopiesAsAdds?: "y" | "n" };
  debug?: (line: string) => void;
}

export type OpenDriver = (options: DriverOptions) => Promise<WorkTree>;
