import { dirname } from "node:path";
import type { WorkTree } from "../../../workflows/workTree.ts";
import { loadSettings, type Settings } from "../../config/settings.ts";
import { openWorkTree } from "../../vcs/detect.ts";

/** The settings for a folder, including any overrides that the TREES setting gives for its work tree. */
export async function projectSettings(cwd: string, repositoryType?: string): Promise<Settings> {
  const settings = await loadSettings(cwd);
  if (!settings.has("TREES")) return settings;
  const type = repositoryType ?? settings.text("REPOSITORY_TYPE", "--repository-type");
  const info = await openWorkTree({ cwd, repositoryType: type })
    .then((workTree) => workTree?.describe())
    .catch(() => undefined);
  return settings.forTree(info ? [info.root, ...info.repositoryPaths] : [cwd]);
}

export interface NamedServer {
  address: string;
  /**
   * Set if the address came with a cloned repository and not from the user. Says which file or property had
   * it, and in which folder.
   */
  clone?: { source: string; folder: string };
}

/** The server that a folder's `.reviewboardrc`, or else its version control system, names. */
export async function namedServer(
  settings: Settings,
  openTree: () => Promise<WorkTree | undefined>,
): Promise<NamedServer | undefined> {
  const address = settings.text("REVIEWBOARD_URL", "--server");
  const source = settings.sourceOf("REVIEWBOARD_URL");
  if (address && source) {
    return {
      address,
      clone: source.isTrusted ? undefined : { source: source.file, folder: dirname(source.file) },
    };
  }
  const info = await (await openTree())?.describe();
  if (!info?.serverUrl) return undefined;
  // Git's and Mercurial's settings are not cloned, but a Subversion property is part of the repository. What
  // RBTools finds may be such a property too.
  const clone = { source: "the repository's property reviewboard:url", folder: info.root };
  return { address: info.serverUrl, clone: ["svn", "rbtools"].includes(info.system) ? clone : undefined };
}
