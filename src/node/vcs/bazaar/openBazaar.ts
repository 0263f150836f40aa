import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { WorkTree } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { rootOf } from "../place.ts";
import { parentChain } from "./branches.ts";
import { brzIn } from "./brz.ts";
import { diffRange } from "./diff.ts";
import { messageOf, resolveRange } from "./revisions.ts";

export async function openBazaar({ cwd, repositoryUrl, debug }: DriverOptions): Promise<WorkTree> {
  const root = rootOf("Bazaar", ".bzr", cwd);
  const brz = brzIn(root, debug);
  const branches = await parentChain(brz, root);
  const locations = [...branches.flatMap((branch) => branch.locations), root];
  /** A Bazaar branch is a folder or a URL. The user gives a folder relative to the current one. */
  const resolveBranch = (branch?: string): string | undefined =>
    branch && existsSync(resolve(cwd, branch)) ? resolve(cwd, branch) : branch;

  return {
    describe: async () => ({
      system: "bazaar",
      root,
      serverTool: "Bazaar",
      repositoryPaths: repositoryUrl ? [repositoryUrl] : [...new Set(locations)],
      baseDir: "/",
    }),
    resolve: ({ revisions, parent, trackingBranch }) =>
      resolveRange(
        brzIn(cwd, debug),
        { revisions, parent: resolveBranch(parent), trackingBranch: resolveBranch(trackingBranch) },
        branches,
      ),
    diff: (range, options) => diffRange(brz, { root, cwd }, range, options),
    message: (range) => messageOf(brz, range),
  };
}
