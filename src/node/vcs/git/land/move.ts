import type { Git } from "../git.ts";
import {
  type Destination,
  movableDestination,
  type Repository,
  readBranch,
  workTreeStatus,
} from "./state.ts";
import { pathsBetween } from "./trees.ts";

/** Git's exit code when it declines a checkout, having touched nothing. */
const DECLINED = 1;

/** In a process group of its own, the one command that moves things finishes even if we are killed. */
const UNSTOPPABLE = { detached: true, okCodes: "any" } as const;

/** Moves the destination, as it was seen before the build, to `tip`. Gives what to warn of. */
export async function moveDestination(
  repository: Repository,
  seen: Destination,
  tip: string,
  checksOut: boolean,
): Promise<string[]> {
  const { git } = repository;
  const { name, local, remote } = await movableDestination(repository, seen.name, checksOut);
  if (local?.tip !== seen.local?.tip)
    throw new Error(`"${name}" moved while the landing was being built. Land again.`);

  const warnings: string[] = [];
  if (checksOut || local?.isCurrent) {
    warnings.push(...(await checkOut(git, name, tip)));
  } else {
    const { code, stderr } = await git.run(["branch", "--quiet", "--force", name, tip], UNSTOPPABLE);
    if (code !== 0) throw moveError(name, stderr);
  }
  if (!local && remote)
    await git.tryText(["branch", `--set-upstream-to=refs/remotes/${remote.name}/${name}`, name]);
  return warnings;
}

async function checkOut(git: Git, name: string, tip: string): Promise<string[]> {
  const before = await workTreeStatus(git, "all");
  const args = ["checkout", "--quiet", "--no-overwrite-ignore", "-B", name, tip, "--"];
  const { code, stderr } = await git.run(args, UNSTOPPABLE);
  if (code === 0) return [];

  const branch = await readBranch(git, name);
  // The post-checkout hook runs when all is done, yet its failure becomes Git's.
  if (branch?.tip === tip && branch.isCurrent) return [`The post-checkout hook failed. ${stderr}`.trim()];
  if (code !== DECLINED && (await workTreeStatus(git, "all")) !== before) await undoCheckout(git, tip);
  if (branch?.tip === tip) return [`"${name}" could not be checked out. ${stderr}`.trim()];
  throw moveError(name, stderr);
}

/** Git writes files first and the branch last, and does not go back if a filter or a lock stops it. */
async function undoCheckout(git: Git, tip: string): Promise<void> {
  const input = (await pathsBetween(git, "HEAD", tip)).join("\0");
  const paths = ["--pathspec-from-file=-", "--pathspec-file-nul"];
  // With the new files in the index, restoring removes them too.
  await git.run(["read-tree", "--reset", tip], { detached: true });
  await git.run(["--literal-pathspecs", "restore", "--source=HEAD", "--staged", "--worktree", ...paths], {
    input,
    detached: true,
  });
}

function moveError(name: string, said: string): Error {
  return new Error(`Git could not move "${name}":\n${said.trim()}`);
}
