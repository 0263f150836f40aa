// Moves the destination branch to the finished result. This is the step that changes the user's branch and
// files.

import { destinationMovedError } from "../../../../workflows/land/errors.ts";
import type { Git } from "../git.ts";
import { type Destination, readBranch, readDestination } from "./destination.ts";
import type { Repository } from "./repository.ts";
import { pathsBetween } from "./trees.ts";
import { checkUncommitted, workTreeStatus } from "./uncommitted.ts";

/** Git's exit code when it declines a checkout, having touched nothing. */
const DECLINED = 1;

/** Runs the command in its own process group, so that it finishes even if this program is killed. */
export const UNSTOPPABLE = { detached: true, okCodes: "any" } as const;

/** The commit to move the destination to. With `checksOut`, the destination is also checked out. */
export interface Move {
  tip: string;
  checksOut: boolean;
}

/** Throws unless the destination can be moved now. Returns the edited files that the move leaves as they are. */
export async function checkMove(
  repository: Repository,
  { name, local }: Destination,
  { tip, checksOut }: Move,
): Promise<string[]> {
  if (local?.elsewhere) {
    throw new Error(`"${name}" is checked out in another work tree, ${local.elsewhere}. Land from there.`);
  }
  return checksOut || local?.isCurrent ? checkUncommitted(repository, tip) : [];
}

/** Throws if the destination has moved since `seen` was read, before the build. Returns warnings. */
export async function moveDestination(
  repository: Repository,
  seen: Destination,
  move: Move,
): Promise<string[]> {
  const { git } = repository;
  const destination = await readDestination(repository, seen.name);
  const { name, local, source } = destination;
  if (local?.tip !== seen.local?.tip) throw destinationMovedError(name);
  const changesFiles = move.checksOut || local?.isCurrent;
  const [, before] = await Promise.all([
    checkMove(repository, destination, move),
    changesFiles ? workTreeStatus(git, "all") : "",
  ]);

  const warnings: string[] = [];
  if (changesFiles) {
    warnings.push(...(await checkOut(git, name, move.tip, before)));
  } else {
    const { code, stderr } = await git.run(["branch", "--quiet", "--force", name, move.tip], UNSTOPPABLE);
    if (code !== 0) throw moveError(name, stderr);
  }
  if (source) await git.tryText(["branch", `--set-upstream-to=${source.trackingRef}`, name]);
  return warnings;
}

/** `before` is the work tree's status, which later tells whether a failed checkout has touched any file. */
export async function checkOut(git: Git, name: string, tip: string, before: string): Promise<string[]> {
  const args = ["checkout", "--quiet", "--no-overwrite-ignore", "-B", name, tip, "--"];
  const { code, stderr } = await git.run(args, UNSTOPPABLE);
  if (code === 0) return [];

  const branch = await readBranch(git, name);
  // The post-checkout hook runs after the checkout has succeeded, but Git still exits with the hook's
  // failure.
  if (branch?.tip === tip && branch.isCurrent) return [`The post-checkout hook failed. ${stderr}`.trim()];
  if (code !== DECLINED && (await workTreeStatus(git, "all")) !== before) await undoCheckout(git, tip);
  if (branch?.tip === tip) return [`"${name}" could not be checked out. ${stderr}`.trim()];
  throw moveError(name, stderr);
}

/**
 * Restores the files after a failed checkout. Git writes files before it moves the branch, and does not undo
 * them if a filter or a lock stops it.
 */
async function undoCheckout(git: Git, tip: string): Promise<void> {
  const input = (await pathsBetween(git, "HEAD", tip)).join("\0");
  const paths = ["--pathspec-from-file=-", "--pathspec-file-nul"];
  // Put the new files in the index first, so that `git restore` deletes the ones that HEAD lacks.
  await git.run(["read-tree", "--reset", tip], { detached: true });
  await git.run(["--literal-pathspecs", "restore", "--source=HEAD", "--staged", "--worktree", ...paths], {
    input,
    detached: true,
  });
}

function moveError(name: string, output: string): Error {
  return new Error(`Git could not move "${name}":\n${output.trim()}`);
}
