import type { NewCommit } from "../../../../workflows/land/lander.ts";
import type { Git } from "../git.ts";
import { commitStaged, identityEnv, notCommittedError, UTF8_MESSAGE } from "../land/commit.ts";
import type { Repository } from "../land/repository.ts";
import { TempWorktree } from "../land/tempWorktree.ts";
import { findUserPrograms } from "../land/userPrograms.ts";

export interface Head {
  commit: string;
  tree: string;
}

/** Makes commits on top of one another, without moving any of the user's branches. */
export interface Committer {
  /** A hook may change the files, so the result can have another tree. */
  commit(parent: string, tree: string, commit: NewCommit): Promise<Head>;
  /** Call it once the commits are on the user's branch. Returns warnings. */
  finish(): Promise<string[]>;
  close(): Promise<void>;
}

export async function readHead(git: Git, revision = "HEAD"): Promise<Head> {
  const found = await git.tryText(["rev-parse", revision, `${revision}^{tree}`]);
  const [commit, tree] = found?.split("\n") ?? [];
  if (!commit || !tree) throw new Error("This branch has no commit yet.");
  return { commit, tree };
}

/** Makes a commit without running any hook. */
export async function commitTree(
  git: Git,
  {
    parent,
    tree,
    requestId,
    isSigned,
  }: { parent: string; tree: string; requestId: number; isSigned?: boolean },
  { message, author, committer }: NewCommit & { committer?: NewCommit["author"] },
): Promise<Head> {
  const args = ["commit-tree", isSigned ? "--gpg-sign" : "--no-gpg-sign", "-p", parent, tree];
  const env = { ...identityEnv("AUTHOR", author), ...identityEnv("COMMITTER", committer) };
  const result = await git.run([...UTF8_MESSAGE, ...args], { input: `${message}\n`, env, okCodes: "any" });
  if (result.code !== 0) throw notCommittedError(requestId, result);
  return { commit: result.stdout.toString().trim(), tree };
}

/** Commits as `git commit` would. Only hooks need a temporary work tree, which is much slower. */
export async function openCommitter(
  repository: Repository,
  { start, requestId, signal }: { start: string; requestId: number; signal?: AbortSignal },
): Promise<Committer> {
  const { git, config } = repository;
  if (!findUserPrograms(repository).hasHooks) {
    const isSigned = config.isOn("commit.gpgsign");
    return {
      commit: (parent, tree, commit) => commitTree(git, { parent, tree, requestId, isSigned }, commit),
      finish: async () => [],
      close: async () => {},
    };
  }
  const name = (await git.tryText(["symbolic-ref", "--quiet", "HEAD"]))?.replace(/^refs\/heads\//, "");
  const worktree = new TempWorktree(repository, { dryRun: false, signal });
  try {
    await worktree.open({ name: name ?? "detached", tip: start });
  } catch (error) {
    await worktree.close();
    throw error;
  }
  return {
    async commit(_parent, tree, commit) {
      await worktree.stage(tree);
      await commitStaged(worktree, commit, requestId);
      return readHead(worktree.git);
    },
    finish: () => worktree.keepRefsMadeByHooks(),
    close: () => worktree.close(),
  };
}
