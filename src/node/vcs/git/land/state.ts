import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { notAnOption } from "../../run.ts";
import type { Git } from "../git.ts";

/** What Git leaves in its folder while the user is in the middle of something. */
const UNFINISHED = {
  MERGE_HEAD: "merge",
  CHERRY_PICK_HEAD: "cherry-pick",
  REVERT_HEAD: "revert",
  "rebase-merge": "rebase",
  "rebase-apply": "rebase",
};

export interface Repository {
  git: Git;
  root: string;
  gitDir: string;
  /** The folder that all work trees share. */
  commonDir: string;
  hooksDir: string;
}

export interface BranchState {
  tip: string;
  isCurrent: boolean;
  /** The other work tree that has it checked out. */
  elsewhere?: string;
}

export interface Destination {
  name: string;
  /** Undefined while only the remote has the branch. */
  local?: BranchState;
  /** Where it is pushed, and the tip there when it was last fetched. */
  remote?: { name: string; tip?: string };
  /** The local tip, or else the remote's. */
  tip: string;
}

export async function locateRepository(git: Git, root: string): Promise<Repository> {
  const output = await git.text(["rev-parse", "--git-dir", "--git-common-dir", "--git-path", "hooks"]);
  const [gitDir = "", commonDir = "", hooksDir = ""] = output.split("\n").map((path) => resolve(root, path));
  return { git, root, gitDir, commonDir, hooksDir };
}

/** The refs that fit the patterns, by full name. */
async function readRefs(
  git: Git,
  patterns: string[],
): Promise<Map<string, BranchState & { remote: string }>> {
  const format = ["refname", "objectname", "HEAD", "worktreepath", "upstream:remotename"];
  const output = await git.text([
    "for-each-ref",
    `--format=${format.map((field) => `%(${field})`).join("%00")}`,
    ...patterns,
  ]);
  return new Map(
    output.split("\n").map((line) => {
      const [ref = "", tip = "", head, folder, remote = ""] = line.split("\0");
      const isCurrent = head === "*";
      return [ref, { tip, isCurrent, elsewhere: (!isCurrent && folder) || undefined, remote }];
    }),
  );
}

export async function readBranch(git: Git, name: string): Promise<BranchState | undefined> {
  return (await readRefs(git, [`refs/heads/${name}`])).get(`refs/heads/${name}`);
}

export async function readDestination(git: Git, name: string): Promise<Destination> {
  notAnOption(name, "branch");
  const refs = await readRefs(git, [`refs/heads/${name}`, `refs/remotes/*/${name}`]);
  const local = refs.get(`refs/heads/${name}`);
  const holders = [...refs.keys()].flatMap((ref) => /^refs\/remotes\/([^/]+)\//.exec(ref)?.[1] ?? []);
  // "." is Git's name for this repository, when a branch tracks a local one.
  const tracked = local?.remote === "." ? undefined : local?.remote;
  const remoteName = tracked || (holders.includes("origin") ? "origin" : holders[0]);
  const remote = remoteName
    ? { name: remoteName, tip: refs.get(`refs/remotes/${remoteName}/${name}`)?.tip }
    : undefined;

  const tip = local?.tip ?? remote?.tip;
  if (!tip) throw new Error(`There is no branch called "${name}" to land on.`);
  return { name, local, remote, tip };
}

/** Throws unless the destination can be moved now. `checksOut`: the work tree will be switched to it. */
export async function movableDestination(
  repository: Repository,
  name: string,
  checksOut: boolean,
): Promise<Destination> {
  const destination = await readDestination(repository.git, name);
  const { local } = destination;
  if (local?.elsewhere) {
    throw new Error(`"${name}" is checked out in another work tree, ${local.elsewhere}. Land from there.`);
  }
  if (checksOut || local?.isCurrent) await requireClean(repository);
  return destination;
}

async function requireClean({ git, gitDir }: Repository): Promise<void> {
  const unfinished = Object.entries(UNFINISHED).find(([file]) => existsSync(join(gitDir, file)))?.[1];
  if (unfinished) throw new Error(`A ${unfinished} is under way. Finish or abort it first.`);
  if (await workTreeStatus(git, "no")) {
    throw new Error("Working directory is not clean. Commit or stash your changes first.");
  }
}

export function workTreeStatus(git: Git, untracked: "no" | "all"): Promise<string> {
  const options = ["--porcelain", `--untracked-files=${untracked}`, "--ignore-submodules=dirty"];
  return git.text(["--no-optional-locks", "status", ...options]);
}
