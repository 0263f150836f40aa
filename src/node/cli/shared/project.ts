import { loadSettings, type Settings } from "../../config/settings.ts";
import { openWorkTree } from "../../vcs/detect.ts";

/** The settings that hold in a folder, with those that TREES keeps for its work tree. */
export async function projectSettings(cwd: string, repositoryType?: string): Promise<Settings> {
  const settings = await loadSettings(cwd);
  if (!settings.has("TREES")) return settings;
  const type = repositoryType ?? settings.text("REPOSITORY_TYPE", "--repository-type");
  const info = await openWorkTree({ cwd, repositoryType: type })
    .then((workTree) => workTree?.describe())
    .catch(() => undefined);
  return settings.forTree(info ? [info.root, ...info.repositoryPaths] : [cwd]);
}

/** The server that a folder's `.reviewboardrc` or version control settings name. */
export async function findServerUrl(cwd: string): Promise<string | undefined> {
  const named = (await projectSettings(cwd)).text("REVIEWBOARD_URL", "--server");
  return named ?? (await (await openWorkTree({ cwd }))?.describe())?.serverUrl;
}
