import type { Patcher } from "../../../workflows/patch/patcher.ts";
import type { WorkTreeInfo } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import type { Tracker } from "./tracker.ts";

/** A system's code loads only when it is used. `options.cwd` is the current folder, which may be below the root. */
export async function openPatcher(info: WorkTreeInfo, options: DriverOptions): Promise<Patcher> {
  const { system, root } = info;
  const atRoot = { ...options, cwd: root };
  if (system === "git") return (await import("../git/patch/openGitPatcher.ts")).openGitPatcher(atRoot);
  if (system === "mercurial")
    return (await import("../hg/patch/openMercurialPatcher.ts")).openMercurialPatcher(atRoot);
  const tracker = await openTracker(info, options);
  if (tracker) return (await import("./patchOnDisk.ts")).diskPatcher(tracker);
  throw new Error(
    `Slipway cannot patch a ${info.serverTool} work tree. Save the patch with --write, or use rbt patch.`,
  );
}

/** For the systems that have no patcher of their own. */
export async function openTracker(info: WorkTreeInfo, options: DriverOptions): Promise<Tracker | undefined> {
  const { system, root } = info;
  if (system === "svn") return (await import("../svn/tracker.ts")).subversionTracker(info, options);
  if (system === "bazaar") return (await import("../bazaar/tracker.ts")).bazaarTracker(root, options);
  return system === "cvs" ? (await import("../cvs/tracker.ts")).cvsTracker(root) : undefined;
}
