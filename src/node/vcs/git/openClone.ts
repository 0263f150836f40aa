import { existsSync } from "node:fs";
import { join } from "node:path";
import type { WorkTree } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { withWarning } from "../withWarning.ts";
import { mirrorIn } from "./mirror.ts";
import { openGit } from "./openGit.ts";

const ALSO_JUJUTSU =
  "This Jujutsu work tree is taken for Git, so the change @ is left out. To choose, set " +
  "--repository-type or REPOSITORY_TYPE to jujutsu or git.";

/** Opens a folder that has `.git`. It may be more than plain Git. */
export async function openClone(options: DriverOptions): Promise<WorkTree> {
  const git = await openGit(options);
  // As in rbt, an address that is given says that the server knows the clone as Git.
  const mirror = options.repositoryUrl ? undefined : mirrorIn(git.gitDir);
  if (mirror) return (await import("../rbtools/openGitMirror.ts")).openGitMirror(options, git, mirror);
  const isJujutsu = !options.repositoryType && existsSync(join(git.gitDir, "..", ".jj"));
  return isJujutsu ? withWarning(git, ALSO_JUJUTSU) : git;
}
