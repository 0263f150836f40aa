import { resolve } from "node:path";
import type { RangeQuery, WorkTree, WorkTreeInfo } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { notAnOption } from "../run.ts";
import { diffRange, type Folders } from "./diff.ts";
import { type Git, gitIn } from "./git.ts";
import { commitsIn, messageOf, stampHead } from "./history.ts";
import { addressesOf, readRefs, remoteOf, upstreamOf } from "./refs.ts";
import { resolveRange } from "./revisions.ts";

/** Turns off grafts and replace refs: they change history only in this clone, not in the server's repository. */
const REAL_HISTORY: NodeJS.ProcessEnv = { GIT_NO_REPLACE_OBJECTS: "1", GIT_GRAFT_FILE: "" };

export async function openGit(options: DriverOptions): Promise<WorkTree & { gitDir: string }> {
  const folders = await locate(gitIn(options.cwd, options.debug), options.cwd);
  const git = gitIn(folders.root, options.debug, REAL_HISTORY);

  async function describe(query?: RangeQuery): Promise<WorkTreeInfo> {
    const refs = await readRefs(git);
    const branch = query?.branch ?? refs.currentBranch;
    const nearest = remoteOf(refs, query?.trackingBranch ?? query?.parent ?? upstreamOf(refs, branch));
    const addresses = [nearest, ...refs.remotes].flatMap((name) =>
      name === undefined ? [] : addressesOf(refs, name),
    );
    const paths = options.repositoryUrl ? [options.repositoryUrl] : [...addresses, folders.gitDir];
    return {
      system: "git",
      root: folders.root,
      serverTool: "Git",
      repositoryPaths: [...new Set(paths.map((path) => path.replace(/\/+$/, "")))],
      serverUrl: refs.config.get("reviewboard.url"),
      branch: branch ?? "HEAD",
    };
  }

  return {
    gitDir: folders.gitDir,
    describe,
    resolve: async (query) => resolveRange(git, await readRefs(git), query, folders),
    diff: (range, diffOptions) => diffRange(git, folders, range, diffOptions),
    message: (range) => messageOf(git, range),
    commits: (range) => commitsIn(git, range),
    stamp: (range, paragraph) => stampHead(git, range, paragraph),
    branches: async () => (await readRefs(git)).branches,
    async readFile({ revision, maxBytes }) {
      const size = Number(await git.text(["cat-file", "-s", notAnOption(revision, "revision")]));
      return size > maxBytes ? undefined : (await git.run(["cat-file", "blob", revision])).stdout;
    },
  };
}

async function locate(git: Git, cwd: string): Promise<Folders & { gitDir: string; isShallow: boolean }> {
  // In a bare repository, --show-prefix and --show-cdup print nothing.
  const output = await git.text([
    "rev-parse",
    "--is-shallow-repository",
    "--git-common-dir",
    "--show-prefix",
    "--show-cdup",
  ]);
  const [shallow, gitDir = "", folder = "", up = ""] = output.split("\n");
  return { root: resolve(cwd, up), folder, gitDir: resolve(cwd, gitDir), isShallow: shallow === "true" };
}
