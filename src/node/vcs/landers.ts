import type { Lander } from "../../workflows/land/lander.ts";
import type { SystemId, WorkTreeInfo } from "../../workflows/workTree.ts";
import type { DriverOptions } from "./driver.ts";

/** `cwd` is the root of the work tree. */
export type OpenLander = (options: DriverOptions) => Lander | Promise<Lander>;

/** A lander's code loads only when it is used. */
const LANDERS: Partial<Record<SystemId, () => Promise<OpenLander>>> = {
  git: async () => (await import("./git/land/openGitLander.ts")).openGitLander,
  mercurial: async () => (await import("./hg/land/openMercurialLander.ts")).openMercurialLander,
};

export function canLand({ system }: WorkTreeInfo): boolean {
  return system in LANDERS;
}

export async function openLander(info: WorkTreeInfo, debug?: DriverOptions["debug"]): Promise<Lander> {
  const load = LANDERS[info.system];
  if (!load) {
    const how = info.system === "rbtools" ? " through RBTools" : "";
    throw new Error(`Landing works with Git and Mercurial, not with ${info.serverTool}${how}.`);
  }
  return (await load())({ cwd: info.root, debug });
}
