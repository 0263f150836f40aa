import { listFiles } from "../../../../workflows/land/errors.ts";
import type { Hg } from "../hg.ts";
import { folderAt } from "../upstream.ts";
import type { Aside } from "./aside.ts";
import type { Destination, Repository } from "./state.ts";

/** The path that `hg push` uses. `address` works from the aside clone too, and never spells out a password. */
export function remoteOf({ root, settings }: Repository): { name: string; address: string } {
  for (const name of ["default-push", "default"]) {
    const address = settings.get(`paths.${name}`);
    if (address) return { name, address: folderAt(root, address) ?? name };
  }
  throw new Error('This repository has nowhere to push to. Set "default" under [paths] in .hg/hgrc.');
}

/** Undefined if the remote has no bookmark or branch of that name yet. */
async function remoteTip(hg: Hg, address: string, name: string): Promise<string | undefined> {
  const args = ["identify", "--quiet", "--template={node}\\n", `--rev=${name}`, "--", address];
  const { code, stdout, stderr } = await hg.run(args, { okCodes: "any" });
  if (code === 0) return /^[0-9a-f]{40}$/m.exec(stdout.toString())?.[0];
  if (stderr.includes("unknown revision")) return undefined;
  throw new Error(`Could not ask the remote for "${name}":\n${stderr.trim()}`);
}

/** The commit to build on, so that the remote will take the result. */
export async function catchUp(
  aside: Aside,
  repository: Repository,
  { name, bookmark, tip }: Destination,
): Promise<{ tip: string; warnings: string[] }> {
  const { hg } = aside;
  const remote = remoteOf(repository);
  const theirs =
    (bookmark === "@" && (await remoteTip(hg, remote.address, bookmark))) ||
    (await remoteTip(hg, remote.address, name));
  if (theirs === undefined || theirs === tip) return { tip, warnings: [] };
  await hg.run(["pull", `--rev=${theirs}`, "--", remote.address]);
  const [fork] = await hg.nodes(`ancestor(${tip}, ${theirs})`);
  if (fork === theirs) return { tip, warnings: [] };
  if (fork === tip) return { tip: theirs, warnings: [] };

  await aside.checkOut(tip);
  const conflicts = await aside.mergeWith(theirs);
  if (conflicts.length > 0) {
    throw new Error(
      `"${name}" has unpushed commits that conflict with ${remote.name} in:\n${listFiles(conflicts)}\n` +
        "Pull and merge, then land again.",
    );
  }
  return {
    tip: await aside.commit({ message: `Merge what was pushed to ${name}` }, true),
    warnings: [`${remote.name} has moved on, so it is merged with the unpushed commits of "${name}".`],
  };
}

export async function push(repository: Repository, { name, bookmark, tip }: Destination): Promise<void> {
  const { hg } = repository;
  const remote = remoteOf(repository);
  // --bookmark forces a bookmark that the remote has. Without it, one moves only forward.
  const isNew = bookmark === name && (await remoteTip(hg, remote.address, name)) === undefined;
  const args = ["push", "--new-branch", isNew ? `--bookmark=${name}` : `--rev=${tip}`, "--", remote.name];
  const { code, stdout, stderr } = await hg.run(args, { okCodes: "any" });
  // Mercurial exits with 1 both when there was nothing to send and when a remote hook refused.
  if (code === 0 || (code === 1 && stdout.includes("no changes found"))) return;
  const fromRemote = stdout.toString().match(/^remote: .*\n/gm) ?? [];
  throw new Error(`${fromRemote.join("")}${stderr}`.trim() || "Mercurial stopped without saying why.");
}
