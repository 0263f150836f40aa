import { type Destination, readTrackingRef } from "./destination.ts";
import { mapRef } from "./refspec.ts";
import type { Repository } from "./repository.ts";

export interface PushTarget {
  remote: string;
  /** The full name of the ref on the remote. */
  ref: string;
  /** Its commit when it was last fetched. Undefined if this clone has never seen it. */
  tip?: string;
}

/**
 * Where `git push` sends the destination when it is checked out, by the rules of `push.default` and the
 * remote's `push` refspecs. Throws where Git would refuse, so that no push goes to an unexpected branch.
 */
export async function findPushTarget(repository: Repository, destination: Destination): Promise<PushTarget> {
  const { config } = repository;
  const { name, source } = destination;
  const sameName = `refs/heads/${name}`;
  const setting = (key: string): string | undefined => config.get(`branch.${name}.${key}`);

  // "." is Git's name for this repository, when a branch tracks a local one.
  const tracked = source?.remote ?? (setting("remote") === "." ? undefined : setting("remote"));
  const upstream = tracked && (source ? sameName : setting("merge"));
  const fetchRemote = tracked ?? (config.remotes.length === 1 ? config.remotes[0] : undefined) ?? "origin";
  const remote = setting("pushremote") ?? config.get("remote.pushdefault") ?? fetchRemote;
  const targetAt = async (ref: string): Promise<PushTarget> => ({
    remote,
    ref,
    tip: (await readTrackingRef(repository, remote, ref))?.tip,
  });

  const refspecs = config.all(`remote.${remote}.push`).map((each) => each.replace(/\bHEAD(?=:|$)/, sameName));
  const mapped = config.isOn(`remote.${remote}.mirror`) ? sameName : mapRef(refspecs, sameName);
  if (mapped) return targetAt(mapped);

  const mode = config.get("push.default") ?? "simple";
  const pushesToUpstream = ["upstream", "tracking"].includes(mode);
  if (pushesToUpstream && remote !== fetchRemote) {
    throw new Error(
      `"${name}" tracks a branch of ${fetchRemote} but pushes to ${remote}, which push.default = ${mode} does not allow.`,
    );
  }
  if (pushesToUpstream && upstream) return targetAt(upstream);

  const target = await targetAt(sameName);
  if (mode === "matching" ? target.tip : mode === "current" || remote !== fetchRemote) return target;
  if (upstream && upstream !== sameName && remote === fetchRemote) {
    throw new Error(
      `"${name}" tracks "${shortName(upstream)}" of ${remote}, and Git does not push a branch to another name.\n` +
        `Land on "${shortName(upstream)}", or allow it with: git config push.default upstream`,
    );
  }
  // A branch with no upstream is still safe to push if the remote has one of that name.
  const setsUpstream = config.isOn("push.autosetupremote") && config.remotes.includes(remote);
  if (target.tip || (mode !== "matching" && (upstream === sameName || setsUpstream))) return target;
  throw new Error(
    `"${name}" has no remote to push to. Give it one with: git push --set-upstream ${remote} ${name}`,
  );
}

export function shortName(ref: string): string {
  return ref.replace(/^refs\/heads\//, "");
}
