import { resolve } from "node:path";
import { GitConfig } from "../config.ts";
import type { Git } from "../git.ts";

/** The user's own repository, as opposed to the temporary work tree. */
export interface Repository {
  git: Git;
  config: GitConfig;
  root: string;
  gitDir: string;
  /** The folder that all work trees share. */
  commonDir: string;
  hooksDir: string;
}

export async function openRepository(git: Git, root: string): Promise<Repository> {
  const [folders, config] = await Promise.all([
    git.text(["rev-parse", "--git-dir", "--git-common-dir", "--git-path", "hooks"]),
    GitConfig.read(git),
  ]);
  const [gitDir = "", commonDir = "", hooksDir = ""] = folders.split("\n").map((path) => resolve(root, path));
  return { git, config, root, gitDir, commonDir, hooksDir };
}
