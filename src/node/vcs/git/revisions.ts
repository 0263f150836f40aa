import type { Range, RangeQuery } from "../../../workflows/workTree.ts";
import { notAnOption } from "../run.ts";
import type { Git } from "./git.ts";
import { type Refs, remoteOf, upstreamOf } from "./refs.ts";

export async function resolveRange(git: Git, refs: Refs, query: RangeQuery): Promise<Range> {
  const branch = query.branch ?? refs.currentBranch;
  const baseName = query.parent ?? query.trackingBranch ?? upstreamOf(refs, branch);
  const range = await (query.revisions.length > 0
    ? typedRange(git, query.revisions)
    : branchRange(git, query.branch ?? "HEAD", baseName));

  const isCheckedOut = query.revisions.length === 0 && branch === refs.currentBranch;
  const [parentBase, isDirty] = await Promise.all([
    newestPushedAncestor(git, range.base, remoteOf(refs, query.trackingBranch ?? baseName)),
    isCheckedOut && hasUncommittedWork(git),
  ]);
  const warnings = [...(range.warnings ?? []), ...(isDirty ? ["Uncommitted changes are left out."] : [])];
  return { ...range, parentBase, warnings };
}

/** The ID of the commit that a name stands for. */
export async function commitId(git: Git, name: string): Promise<string> {
  const id = await git.tryText(["rev-parse", "--verify", "--quiet", notAnOption(name, "revision")]);
  const commit = id && (await git.tryText(["rev-parse", "--verify", "--quiet", `${id}^{commit}`]));
  if (!commit) throw new Error(`Git has no commit or branch called "${name}".`);
  return commit;
}

async function branchRange(git: Git, branch: string, baseName: string | undefined): Promise<Range> {
  if (baseName === undefined) {
    throw new Error("Could not tell which branch this one started from. Name it with --tracking-branch.");
  }
  const [tip, upstream] = await Promise.all([commitId(git, branch), commitId(git, baseName)]);
  const base = await git.tryText(["merge-base", upstream, tip]);
  if (!base) throw new Error(`${branch} and ${baseName} have no history in common.`);
  return { base, tip, commitId: tip, baseName };
}

async function typedRange(git: Git, revisions: string[]): Promise<Range> {
  const typed = revisions.join(" ");
  if (revisions.length > 2) throw new Error(`Give one revision or two, not ${revisions.length}: ${typed}`);
  const parsed = await git.tryText([
    "rev-parse",
    ...revisions.map((name) => notAnOption(name, "revision")),
    "--",
  ]);
  if (parsed === undefined) throw new Error(`Git has no revision or range "${typed}".`);

  const lines = parsed.split("\n").filter((line) => line !== "--");
  const [first, second] = await Promise.all(lines.map((line) => commitId(git, line.replace(/^\^/, ""))));
  if (first === undefined) throw new Error(`Git has no revision or range "${typed}".`);
  if (second === undefined) return { base: await parentOf(git, first), tip: first, commitId: first };

  // Git prints "A..B" and "A...B" tip first.
  const [start, tip] = lines.at(-1)?.startsWith("^") ? [second, first] : [first, second];
  const fork = await git.tryText(["merge-base", start, tip]);
  // A backward range is a revert. Any other range holds only what the tip's side did.
  const isRevert = fork === tip && !typed.includes("...");
  return { base: fork === undefined || isRevert ? start : fork, tip };
}

/** A first commit is compared with the empty tree. */
async function parentOf(git: Git, commit: string): Promise<string> {
  const parent = await git.tryText(["rev-parse", "--verify", "--quiet", `${commit}^`]);
  return parent ?? git.text(["hash-object", "-t", "tree", "--stdin"]);
}

/** Undefined if the remote has `commit` itself, or nothing of its history. */
async function newestPushedAncestor(git: Git, commit: string, remote?: string): Promise<string | undefined> {
  if (remote === undefined) return undefined;
  const unpushed = await git.tryText(["rev-list", "--boundary", commit, "--not", `--remotes=${remote}`]);
  const pushed = [...(unpushed ?? "").matchAll(/^-(\w+)$/gm)].flatMap((match) => match[1] ?? []);
  // Each merge from upstream adds a candidate; the last one merged contains the others.
  if (pushed.length > 1) return (await git.text(["merge-base", "--independent", ...pushed])).split("\n")[0];
  return pushed[0];
}

async function hasUncommittedWork(git: Git): Promise<boolean> {
  const args = ["status", "--porcelain", "--untracked-files=no", "--ignore-submodules=dirty"];
  return Boolean(await git.tryText(["--no-optional-locks", ...args]));
}
