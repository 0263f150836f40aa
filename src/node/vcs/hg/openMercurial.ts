import type { RangeQuery, WorkTree, WorkTreeInfo } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { rootOf } from "../place.ts";
import { diffRange } from "./diff.ts";
import { checkedNode, hgIn, readSettings } from "./hg.ts";
import { branchesOf, commitsIn, messageOf, stampCheckedOutCommit } from "./history.ts";
import { currentNames } from "./names.ts";
import { requireWholeChange } from "./narrow.ts";
import { resolveRange } from "./revisions.ts";
import { addressesOf, upstreamOf } from "./upstream.ts";

export async function openMercurial({ cwd, repositoryUrl, debug }: DriverOptions): Promise<WorkTree> {
  const root = rootOf("Mercurial", ".hg", cwd);
  const hg = hgIn(cwd, debug);
  const entries = await readSettings(hg, ["paths", "reviewboard"]);
  const settings = new Map(entries.map(({ name, value }) => [name, value]));

  async function describe(query?: RangeQuery): Promise<WorkTreeInfo> {
    const current = await currentNames(hg);
    const upstream = upstreamOf(root, settings, query?.trackingBranch);
    return {
      system: "mercurial",
      root,
      serverTool: "Mercurial",
      repositoryPaths: repositoryUrl ? [repositoryUrl] : addressesOf(root, settings, upstream),
      serverUrl: settings.get("reviewboard.url"),
      branch: query?.branch ?? (current.topic || current.branch),
      bookmark: (!query?.branch && current.bookmark) || undefined,
    };
  }

  return {
    describe,
    async resolve(query) {
      const range = await resolveRange(hg, query, upstreamOf(root, settings, query.trackingBranch));
      await requireWholeChange(hg, root, range);
      return range;
    },
    diff: (range, options) => diffRange(hg, root, range, options),
    message: (range) => messageOf(hg, range),
    commits: (range) => commitsIn(hg, range),
    stamp: (range, paragraph) => stampCheckedOutCommit(hg, range, paragraph),
    branches: () => branchesOf(hg),
    async readFile({ path, revision, maxBytes }) {
      const file = ["--hidden", `--rev=${checkedNode(revision)}`, `path:${path}`];
      const size = Number(await hg.text(["files", "--template={size}", ...file]));
      return size > maxBytes ? undefined : (await hg.run(["cat", ...file])).stdout;
    },
  };
}
