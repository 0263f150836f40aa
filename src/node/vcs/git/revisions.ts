import type { Range, RangeQuery } from "../../../workflows/workTree.ts";
import { notAnOption } from "../run.ts";
import type { Git } from "./git.ts";
import { fullBranchName, type Refs, remoteOf, upstreamOf } from "./refs.ts";
import { DEEPEN_ADVICE, mayHideMergeBase, recordedParent } from "./shallow.ts";

interface Clone {
  isShallow: boolean;
}

export async function resolveRange(git: Git, refs: Refs, query: RangeQuery, clone: Clone): Promise<Range> {
  const branch = query.branch ?? refs.currentBranch;
  const baseName = query.parent ?? query.trackingBranch ?? upstreamOf(refs, branch);
  const range = await (query.revisions.length > 0
    ? typedRange(git, query.revisions, clone)
    : branchRange(git, refs, { ...query, baseName }, clone));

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

async function branchRange(
  git: Git,
  refs: Refs,
  { branch, parent, baseName }: RangeQuery & { baseName?: string },
  clone: Clone,
): Promise<Range> {
  if (baseName === undefined) {
    throw new Error("Could not tell which branch this one started from. Name it with --tracking-branch.");
  }
  const [tip, upstream] = await Promise.all([
    commitId(git, branch === undefined ? "HEAD" : fullBranchName(refs, branch, "local")),
    commitId(git, fullBranchName(refs, baseName, parent === undefined ? "remote" : "local")),
  ]);
  const names = `${branch ?? "HEAD"} and ${baseName}`;
  const base = await mergeBaseOf(git, { upstream, tip, names }, clone);
  if (!base) throw new Error(`${names} have no history in common.`);
  return { base, tip, commitId: tip, baseName };
}

async function typedRange(git: Git, revisions: string[], clone: Clone): Promise<Range> {
  const typed = revisions.join(" ");
  if (revisions.length > 2) throw new Error(`Give one revision or two, not ${revisions.length}: ${typed}`);
  const names = revisions.map((name) => notAnOption(name, "revision"));
  const parsed = await git.run(["-c", "core.warnAmbiguousRefs=true", "rev-parse", ...names, "--"], {
    okCodes: "any",
    env: { LC_ALL: "C" },
  });
  const lines = parsed.code === 0 ? (parsed.stdout.toString().match(/^(?!--$).+/gm) ?? []) : [];
  const [first, second] = await Promise.all(lines.map((line) => commitId(git, line.replace(/^\^/, ""))));
  if (first === undefined) {
    const advice = clone.isShallow ? ` This clone is shallow. ${DEEPEN_ADVICE}` : "";
    throw new Error(`Git has no revision or range "${typed}".${advice}`);
  }
  const warnings = [...parsed.stderr.matchAll(/refname '(.+)' is ambiguous/g)].map(
    ([, name]) =>
      `"${name}" names more than one thing, and Git takes a tag before a branch. For the branch, write heads/${name}.`,
  );
  if (second === undefined)
    return { base: await parentOf(git, first), tip: first, commitId: first, warnings };

  // Git prints "A..B" and "A...B" tip first.
  const [start, tip] = lines.at(-1)?.startsWith("^") ? [second, first] : [first, second];
  const mergeBase = await mergeBaseOf(git, { upstream: start, tip, names: `the ends of ${typed}` }, clone);
  // A range that goes back in history is a revert. Any other range starts at the merge base.
  const isRevert = mergeBase === tip && !typed.includes("...");
  return { base: mergeBase === undefined || isRevert ? start : mergeBase, tip, warnings };
}

/** The commit where `tip` branched off `upstream`. Undefined if they have no history in common. */
async function mergeBaseOf(
  git: Git,
  { upstream, tip, names }: { upstream: string; tip: string; names: string },
  { isShallow }: Clone,
): Promise<string | undefined> {
  const mergeBase = await git.tryText(["merge-base", upstream, tip]);
  // If one commit is an ancestor of the other, the answer is right even in a shallow clone.
  if (
    isShallow &&
    mergeBase !== upstream &&
    mergeBase !== tip &&
    (!mergeBase || (await mayHideMergeBase(git, upstream, tip)))
  ) {
    throw new Error(
      `This clone is shallow, and lacks the history that shows where ${names} diverge. ${DEEPEN_ADVICE}`,
    );
  }
  return mergeBase;
}

/** A first commit is compared with the empty tree. */
async function parentOf(git: Git, commit: string): Promise<string> {
  const parent = await git.tryText(["rev-parse", "--verify", "--quiet", `${commit}^`]);
  if (parent) return parent;
  if (!(await recordedParent(git, commit))) return git.text(["hash-object", "-t", "tree", "--stdin"]);
  throw new Error(
    `This clone is shallow, and ends at ${commit.slice(0, 8)}, so what that commit changed is unknown. ${DEEPEN_ADVICE}`,
  );
}

/**
 * The newest ancestor of `commit` that the remote has. Undefined if the remote has `commit` itself, or none
 * of its ancestors.
 */
async function newestPushedAncestor(git: Git, commit: string, remote?: string): Promise<string | undefined> {
  if (remote === undefined) return undefined;
  const unpushed = await git.tryText(["rev-list", "--boundary", commit, "--not", `--remotes=${remote}`]);
  const pushed = [...(unpushed ?? "").matchAll(/^-(\w+)$/gm)].flatMap((match) => match[1] ?? []);
  // Each merge from upstream adds a candidate. Pick the newest, which has the others as ancestors.
  if (pushed.length > 1) return (await git.text(["merge-base", "--independent", ...pushed])).split("\n")[0];
  return pushed[0];
}

async function hasUncommittedWork(git: Git): Promise<boolean> {
  const args = ["status", "--porcelain", "--untracked-files=no", "--ignore-submodules=dirty"];
  return Boolean(await git.tryText(["--no-optional-locks", ...args]));
}
