import { notAnOption } from "../../run.ts";
import type { Git } from "../git.ts";
import { mapRef } from "./refspec.ts";
import type { Repository } from "./repository.ts";

export interface BranchState {
  tip: string;
  isCurrent: boolean;
  /** The other work tree that has it checked out. */
  elsewhere?: string;
  /** The branch that this one is another name for, as when "master" is kept as a symbolic ref to "main". */
  aliasOf?: string;
}

export interface Destination {
  name: string;
  /** Undefined while only a remote has the branch. */
  local?: BranchState;
  /** While only a remote has the branch: that remote, and our ref for its branch. */
  source?: { remote: string; trackingRef: string };
  /** The local tip, or else the remote's. */
  tip: string;
}

export async function readBranch(git: Git, name: string): Promise<BranchState | undefined> {
  const ref = `refs/heads/${name}`;
  const fields = ["refname", "objectname", "HEAD", "worktreepath", "symref"];
  const format = `--format=${fields.map((field) => `%(${field})`).join("%00")}`;
  const rows = (await git.text(["for-each-ref", format, ref])).split("\n").map((line) => line.split("\0"));
  const [, tip, head, folder, target] = rows.find(([found]) => found === ref) ?? [];
  if (!tip) return undefined;
  const isCurrent = head === "*";
  const aliasOf = /^refs\/heads\/(.+)/.exec(target ?? "")?.[1];
  return { tip, isCurrent, elsewhere: (!isCurrent && folder) || undefined, aliasOf };
}

export async function readDestination(repository: Repository, name: string): Promise<Destination> {
  const local = await readBranch(repository.git, notAnOption(name, "branch"));
  if (local?.aliasOf) return readDestination(repository, local.aliasOf);
  return local ? { name, local, tip: local.tip } : findOnRemotes(repository, name);
}

/** A branch that was never checked out starts from the remote's, as with `git checkout`. */
async function findOnRemotes(repository: Repository, name: string): Promise<Destination> {
  const { config } = repository;
  const found: Destination[] = [];
  for (const remote of config.remotes) {
    const tracked = await readTrackingRef(repository, remote, `refs/heads/${name}`);
    if (tracked) found.push({ name, tip: tracked.tip, source: { remote, trackingRef: tracked.ref } });
  }
  const preferred = config.get("checkout.defaultremote") ?? "origin";
  const chosen = found.length === 1 ? found[0] : found.find(({ source }) => source?.remote === preferred);
  if (chosen) return chosen;
  if (found.length === 0) throw new Error(`There is no branch called "${name}" to land on.`);
  const remotes = found.map(({ source }) => source?.remote);
  throw new Error(
    `There is a branch "${name}" on ${remotes.join(" and ")}. Choose one with: git branch ${name} ${remotes[0]}/${name}`,
  );
}

/** Our copy of a remote's ref, as it was last fetched. */
export async function readTrackingRef(
  { git, config }: Repository,
  remote: string,
  remoteRef: string,
): Promise<{ ref: string; tip: string } | undefined> {
  const ref = mapRef(config.all(`remote.${remote}.fetch`), remoteRef);
  const tip = ref && (await git.tryText(["show-ref", "--verify", "--hash", "--", ref]));
  return ref && tip ? { ref, tip } : undefined;
}
