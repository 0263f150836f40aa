import type { Git } from "../git.ts";
import type { Aside } from "./aside.ts";
import type { Destination } from "./state.ts";

export function remoteOf({ name, remote }: Destination): NonNullable<Destination["remote"]> {
  if (remote) return remote;
  throw new Error(
    `"${name}" has no remote to push to. Give it one with: git push --set-upstream origin ${name}`,
  );
}

/** The remote's tip of the destination as it is now. Undefined if it has no such branch yet. */
export async function fetchTip(
  git: Git,
  destination: Destination,
  signal?: AbortSignal,
): Promise<string | undefined> {
  const place = ["--", remoteOf(destination).name, `refs/heads/${destination.name}`];
  const options = ["--quiet", "--no-tags", "--no-recurse-submodules", "--no-auto-gc"];
  const { code, stderr } = await git.run(["fetch", ...options, ...place], {
    env: { LC_ALL: "C" },
    okCodes: "any",
    signal,
  });
  if (code === 0) return git.text(["rev-parse", "--verify", "FETCH_HEAD"]);
  if (stderr.includes("couldn't find remote ref")) return undefined;
  throw new Error(
    `Could not fetch "${destination.name}" from ${remoteOf(destination).name}:\n${stderr.trim()}`,
  );
}

/** Puts the aside HEAD, which is at the destination's tip, on top of the remote's. Gives what to warn of. */
export async function catchUp(aside: Aside, destination: Destination, remoteTip: string): Promise<string[]> {
  const { git } = aside;
  const { name, tip } = destination;
  const fork = tip === remoteTip ? tip : await git.tryText(["merge-base", tip, remoteTip]);
  if (fork === remoteTip) return [];
  if (fork === tip) {
    await git.run(["update-ref", "--no-deref", "HEAD", remoteTip]);
    await aside.stage(remoteTip);
    return [];
  }

  // A rebase makes merges afresh, and would drop what was edited into one. A plain merge shows what is due.
  await aside.writeFiles();
  const merged = await git.tryText([
    "merge",
    "--quiet",
    "--no-commit",
    "--no-ff",
    "--no-autostash",
    remoteTip,
  ]);
  const due = merged !== undefined && (await git.text(["write-tree"]));
  await git.run(["reset", "--quiet", "--hard"]);
  const rebased =
    due && (await git.tryText(["rebase", "--quiet", "--rebase-merges", remoteTip])) !== undefined;
  const remote = remoteOf(destination).name;
  if (rebased && due === (await git.text(["rev-parse", "HEAD^{tree}"]))) {
    return [`${remote} has moved on, so the unpushed commits of "${name}" are rebased onto it.`];
  }
  throw new Error(
    `"${name}" has unpushed commits that do not rebase cleanly onto ${remote}. Pull on "${name}", then land again.`,
  );
}

export async function push(git: Git, destination: Destination): Promise<void> {
  const ref = `refs/heads/${destination.name}`;
  const { code, stdout, stderr } = await git.run(
    [
      "-c",
      "advice.pushUpdateRejected=false",
      "push",
      "--quiet",
      "--",
      remoteOf(destination).name,
      `${ref}:${ref}`,
    ],
    { okCodes: "any" },
  );
  if (code !== 0) throw new Error(`${stdout}${stderr}`.trim() || "Git stopped without saying why.");
}
