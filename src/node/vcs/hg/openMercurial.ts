import type { RangeQuery, WorkTree, WorkTreeInfo } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { rootOf } from "../place.ts";
import { diffRange } from "./diff.ts";
import { checkedNode, hgIn, readSettings } from "./hg.ts";
import { branchesOf, commitsIn, messageOf, stampParent } from "./history.ts";
import { resolveRange } from "./revisions.ts";
import { addressesOf, upstreamOf } from "./upstream.ts";

export async function openMercurial({ cwd, repositoryUrl, debug }: DriverOptions): Promise<WorkTree> {
  const root = rootOf("Mercurial", ".hg", cwd);
  const hg = hgIn(cwd, debug);
  const settings = await readSettings(hg, ["paths", "reviewboard"]);

  async function describe(query?: RangeQuery): Promise<WorkTreeInfo> {
    const [here] = await hg.log<{ branch: string; bookmark: string }>(".", {
      branch: "branch",
      bookmark: "activebookmark",
    });
    const upstream = upstreamOf(root, settings, query?.trackingBranch);
    return {
      system: "mercurial",
      root,
      serverTool: "Mercurial",
      repositoryPaths: repositoryUrl ? [repositoryUrl] : addressesOf(root, settings, upstream),
      serverUrl: settings.get("reviewboard.url"),
      branch: query?.branch ?? here?.branch,
      bookmark: (!query?.branch && here?.bookmark) || undefined,
    };
  }

  return {
    describe,
    resolve: async (query) => resolveRange(hg, query, upstreamOf(root, settings, query.trackingBranch)),
    diff: (range, options) => diffRange(hg, root, range, options),
    message: (range) => messageOf(hg, range),
    commits: (range) => commitsIn(hg, range),
    stamp: (range, paragraph) => stampParent(hg, range, paragraph),
    branches: () => branchesOf(hg),
    async readFile({ path, revision, maxBytes }) {
      const file = ["--hidden", `--rev=${checkedNode(revision)}`, `path:${path}`];
      const size = Number(await hg.text(["files", "--template={size}", ...file]));
      return size > maxBytes ? undefined : (await hg.run(["cat", ...file])).stdout;
    },
  };
}
