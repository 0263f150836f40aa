import type { Destination } from "./destination.ts";
import { type PushTarget, shortName } from "./pushTarget.ts";
import type { Repository } from "./repository.ts";
import type { TempWorktree } from "./tempWorktree.ts";

/**
 * Fetches the ref that the push will go to, and returns its commit. Undefined if the remote has no such ref
 * yet.
 */
export async function fetchTip(
  { git }: Repository,
  { remote, ref }: PushTarget,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const options = ["--quiet", "--no-tags", "--no-recurse-submodules", "--no-auto-gc"];
  const { code, stderr } = await git.run(["fetch", ...options, "--", remote, ref], {
    env: { LC_ALL: "C" },
    okCodes: "any",
    signal,
  });
  if (code === 0) return git.text(["rev-parse", "--verify", "FETCH_HEAD"]);
  if (stderr.includes("couldn't find remote ref")) return undefined;
  throw new Error(`Could not fetch "${shortName(ref)}" from ${remote}:\n${stderr.trim()}`);
}

/** Puts the temporary copy of the destination on top of the remote's tip. Returns warnings. */
export async function updateFromRemote(
  worktree: TempWorktree,
  { name, tip }: Destination,
  { remote, tip: remoteTip }: PushTarget,
): Promise<string[]> {
  const { git } = worktree;
  if (!remoteTip || remoteTip === tip) return [];
  const fork = await git.tryText(["merge-base", tip, remoteTip]);
  if (fork === remoteTip) return [];
  if (fork === tip) {
    await git.run(["update-ref", "HEAD", remoteTip]);
    await worktree.stage(remoteTip);
    return [];
  }

  // A rebase redoes each merge commit, and would drop changes made by hand in one. So check that its result
  // equals that of a plain merge, made without the branch's own merge options.
  await worktree.checkOutAllFiles();
  const merge = ["-c", `branch.${name}.mergeOptions=`, "merge", "--quiet", "--no-commit", "--no-ff"];
  const isMerged = (await git.tryText([...merge, "--no-autostash", remoteTip])) !== undefined;
  const expected = isMerged && (await git.text(["write-tree"]));
  await git.run(["reset", "--quiet", "--hard"]);
  const isRebased =
    expected && (await git.tryText(["rebase", "--quiet", "--rebase-merges", remoteTip])) !== undefined;
  if (isRebased && expected === (await git.text(["rev-parse", "HEAD^{tree}"]))) {
    return [`${remote} has moved on, so the unpushed commits of "${name}" are rebased onto it.`];
  }
  throw new Error(
    `"${name}" has unpushed commits that do not rebase cleanly onto ${remote}. Pull on "${name}", then land again.`,
  );
}

export async function push({ git, config }: Repository, name: string, target: PushTarget): Promise<void> {
  const { remote, ref } = target;
  const setsUpstream = config.isOn("push.autosetupremote") && !config.get(`branch.${name}.merge`);
  const { code, stdout, stderr } = await git.run(
    [
      ...["-c", "advice.pushUpdateRejected=false"],
      // Turn off mirroring, with which the push would force every ref.
      ...(config.isOn(`remote.${remote}.mirror`) ? ["-c", `remote.${remote}.mirror=false`] : []),
      ...["push", "--quiet", ...(setsUpstream ? ["--set-upstream"] : [])],
      ...["--", remote, `refs/heads/${name}:${ref}`],
    ],
    { okCodes: "any" },
  );
  if (code !== 0) throw new Error(`${stdout}${stderr}`.trim() || "Git stopped without saying why.");
}
