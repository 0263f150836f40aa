/**
 * A Git clone of another system, made by git-svn or git-p4. The server knows only that other system, so RBTools
 * makes the diff. The commits are plain Git's.
 */
import { parsePatch } from "../../../domain/diff/parsePatch.ts";
import type { DiffOptions, Patch, Range, RangeQuery, WorkTree } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { type Git, gitIn } from "../git/git.ts";
import type { Mirror } from "../git/mirror.ts";
import { withWarning } from "../withWarning.ts";
import { RbtoolsMissing } from "./diffMaker.ts";
import { openRbtools } from "./openRbtools.ts";

export async function openGitMirror(
  options: DriverOptions,
  git: WorkTree,
  mirror: Mirror,
): Promise<WorkTree> {
  const rbtools = await openRbtools(options, { name: mirror.name, types: ["git"] }).catch((error) => {
    if (error instanceof RbtoolsMissing) return error;
    throw error;
  });
  if (rbtools instanceof RbtoolsMissing) return withoutRbtools(git, options, rbtools.message);

  const [own, theirs] = await Promise.all([git.describe(), rbtools.describe()]);
  // RBTools falls back to plain Git where git-svn is not installed, or git-p4 has no port.
  if (theirs.repositoryPaths.every((path) => own.repositoryPaths.includes(path)))
    return withoutRbtools(git, options, `This is a ${mirror.name} clone, but ${mirror.whyUnusable}`);

  return {
    describe: async (query) => ({
      ...theirs,
      system: "git",
      serverTool: mirror.serverTool,
      root: own.root,
      serverUrl: own.serverUrl,
      branch: query?.branch ?? own.branch,
    }),
    resolve: (query) => resolveFromForkPoint(rbtools, gitIn(options.cwd, options.debug), query),
    diff: async (range, diffOptions) => {
      const patch = await rbtools.diff(range, diffOptions);
      return withMissingFilesNamed(patch, git, range, { ...diffOptions, noRenames: true }, mirror);
    },
    message: git.message,
    stamp: git.stamp,
    branches: git.branches,
    readFile: git.readFile,
  };
}

/**
 * RBTools compares the checked-out branch with the tip of its parent. If the parent has moved on, that diff would
 * undo the newer commits, so start where the two part.
 */
async function resolveFromForkPoint(rbtools: WorkTree, git: Git, query: RangeQuery): Promise<Range> {
  const range = await rbtools.resolve(query);
  if (query.revisions.length > 0) return range;
  const forked = await rbtools.resolve({
    ...query,
    revisions: [`${range.base}...${query.branch ?? "HEAD"}`],
  });
  const names = [
    "for-each-ref",
    "--count=1",
    "--format=%(refname:short)",
    `--points-at=${range.base}`,
    "refs/remotes",
  ];
  const baseName = query.parent ?? ((await git.text(names)) || undefined);
  return { ...forked, baseName, commitId: forked.tip, warnings: range.warnings };
}

/** In rewriting Git's diff, RBTools silently drops some files, such as empty ones. */
async function withMissingFilesNamed(
  patch: Patch,
  git: WorkTree,
  { base, tip }: Range,
  options: DiffOptions,
  mirror: Mirror,
): Promise<Patch> {
  const shown = parsePatch(patch.diff).files.flatMap(({ path, oldPath }) => [path, oldPath]);
  const missing = parsePatch((await git.diff({ base, tip }, options)).diff)
    .files.map(({ path }) => path)
    .filter((path) => !shown.some((other) => `/${other}`.endsWith(`/${path}`)));
  if (missing.length === 0) return patch;
  const warning = `The diff that RBTools makes for ${mirror.name} leaves out: ${missing.join(", ")}.`;
  return { ...patch, warnings: [...(patch.warnings ?? []), warning] };
}

/** With a Git remote, the server may well know the clone as Git. Without one, a Git diff is of no use. */
async function withoutRbtools(
  git: WorkTree,
  { cwd, debug }: DriverOptions,
  problem: string,
): Promise<WorkTree> {
  const hasRemote = (await gitIn(cwd, debug).text(["remote"])) !== "";
  if (hasRemote) return withWarning(git, `The clone is taken for plain Git. ${problem}`);
  return { ...git, resolve: () => Promise.reject(new Error(problem)) };
}
