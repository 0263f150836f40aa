import { listFiles } from "../../../../workflows/land/errors.ts";
import { configArgs, type Hg, quoted } from "../hg.ts";
import { literal } from "../names.ts";
import { branchHeads, type Destination, lastLanding, severalHeadsError } from "./destination.ts";
import type { Repository } from "./repository.ts";
import type { TempClone } from "./tempClone.ts";

/** The path that `hg push` uses. */
interface Remote {
  name: string;
  /** Where a push goes. It may contain a password. */
  address: string;
  /** Whether the path ends in `#branch`. */
  namesBranch: boolean;
}

export function remoteOf({ paths }: Repository): Remote {
  const [path] = ["default-push", "default"].flatMap((name) => paths.filter((it) => it.name === name));
  if (!path)
    throw new Error('This repository has nowhere to push to. Set "default" under [paths] in .hg/hgrc.');
  const address = (path.pushurl ?? path.url).replace(/#.*/, "");
  return { name: path.name, address, namesBranch: path.url.includes("#") };
}

/**
 * Sets the path `name` to the remote's address for one command. The address goes in an environment variable,
 * because other users can read a command's arguments and it may contain a password.
 */
function pathOverride({ address }: Remote, name: string): { args: string[]; env: NodeJS.ProcessEnv } {
  return { args: configArgs([`paths.${name}=$SLIPWAY_REMOTE`]), env: { SLIPWAY_REMOTE: address } };
}

/** Resolves a bookmark, tag or branch name on the remote. Undefined if the remote does not know the name. */
async function lookUpOnRemote(
  hg: Hg,
  remote: Remote,
  name: string,
): Promise<{ node: string; isBookmark: boolean } | undefined> {
  const template = "--template={node} {bookmarks|json}\\n";
  const args = ["identify", "--quiet", template, `--rev=${name}`, "--", remote.address];
  const { code, stdout, stderr } = await hg.run(args, { okCodes: "any" });
  const [, node, bookmarks = "[]"] = /^([0-9a-f]{40}) (.*)$/m.exec(stdout.toString()) ?? [];
  if (code === 0 && node) return { node, isBookmark: JSON.parse(bookmarks).includes(name) };
  if (stderr.includes("unknown revision")) return undefined;
  throw new Error(`Could not ask the remote for "${name}":\n${stderr.trim()}`);
}

async function remoteBookmark(hg: Hg, remote: Remote, name: string): Promise<string | undefined> {
  const found = await lookUpOnRemote(hg, remote, name);
  return found?.isBookmark ? found.node : undefined;
}

/** Returns false if the remote has no such branch. */
async function pull(hg: Hg, remote: Remote, selection: string): Promise<boolean> {
  const { args, env } = pathOverride(remote, "slipway-remote");
  const { code, stderr } = await hg.run(["pull", selection, ...args, "slipway-remote"], {
    env,
    okCodes: "any",
  });
  if (code === 0 || stderr.includes("unknown branch")) return code === 0;
  throw new Error(`Could not pull from ${remote.name}:\n${stderr.trim()}`);
}

/**
 * Pulls the destination into the clone, and returns its tip on the remote. Undefined if the remote lacks it.
 */
async function pullTip(
  clone: TempClone,
  remote: Remote,
  destination: Destination,
): Promise<string | undefined> {
  const { hg } = clone;
  const { name, bookmark, tip } = destination;
  const bookmarkTip = bookmark && (await remoteBookmark(hg, remote, bookmark));
  if (bookmarkTip && bookmarkTip !== tip) await pull(hg, remote, `--rev=${bookmarkTip}`);
  if (bookmarkTip || bookmark === name) return bookmarkTip;

  const found = await lookUpOnRemote(hg, remote, name);
  if (!found) return undefined;
  const isBranch = !found.isBookmark && (await hg.nodes(`present(tag(${literal(name)}))`)).length === 0;
  if (isBranch && found.node === tip) return tip;

  // The commit that the remote gave may belong to someone's bookmark or topic. So pull the whole branch, and
  // choose its head by the same rules as for a local branch.
  await clone.removeBookmarks();
  if (!(await pull(hg, remote, `--branch=${name}`))) return undefined;
  const pushed = `(all() - outgoing(${quoted(remote.address)}) - secret())`;
  const candidates = `heads(${pushed} and branch(${literal(name)}) - extra('topic') - obsolete()) - bookmark()`;
  const heads = (await branchHeads(hg, name, candidates, pushed)).map(({ node }) => node);
  if (heads.length < 2) return heads[0];
  const [related] = await hg.nodes(`max((${heads.join("+")}) and ((::${tip}) or (${tip}::)))`);
  if (!related) throw severalHeadsError(name, ` on ${remote.name}`);
  return related;
}

/**
 * Pulls the destination, and returns the commit to build on so that the push will succeed. If both sides have
 * new commits, it merges them first.
 */
export async function catchUpWithRemote(
  clone: TempClone,
  repository: Repository,
  destination: Destination,
): Promise<{ tip: string; warnings: string[] }> {
  const { name, tip } = destination;
  const remote = remoteOf(repository);
  const remoteTip = await pullTip(clone, remote, destination);
  if (remoteTip === undefined || remoteTip === tip) return { tip, warnings: [] };
  const [fork] = await clone.hg.nodes(`ancestor(${tip}, ${remoteTip})`, { hidden: true });
  if (fork === remoteTip) return { tip, warnings: [] };
  if (fork === tip) return { tip: remoteTip, warnings: [] };

  const conflicts = await clone.merge(tip, remoteTip, true);
  if (conflicts.length > 0) {
    throw new Error(
      `"${name}" has unpushed commits that conflict with ${remote.name} in:\n${listFiles(conflicts)}\n` +
        "Pull and merge, then land again.",
    );
  }
  return {
    tip: await clone.commit({ message: `Merge what was pushed to ${name}` }, true),
    warnings: [`${remote.name} has moved on, so it is merged with the unpushed commits of "${name}".`],
  };
}

export async function push(repository: Repository, { name, bookmark, tip }: Destination): Promise<void> {
  const { hg } = repository;
  const remote = remoteOf(repository);
  if (((await lastLanding(repository, name)) ?? tip) !== tip) {
    throw new Error(`"${name}" has moved since the landing, to commits that were not reviewed.`);
  }
  const remoteTip = bookmark === name ? await remoteBookmark(hg, remote, name) : undefined;
  // The remote's bookmark is not an ancestor of ours. Mercurial might push the commits, leave the bookmark
  // where it is, and report success.
  if (remoteTip && (await hg.nodes(`id(${remoteTip}) and ::${tip}`)).length === 0) {
    throw new Error(
      `"${name}" has moved on ${remote.name}, so this would make a new remote head. Land again.`,
    );
  }
  // Use --bookmark only to create one, since it can force an existing one backward. --rev moves it only
  // forward.
  const selection = bookmark === name && !remoteTip ? `--bookmark=${name}` : `--rev=${tip}`;
  // Remove the path's #branch, which would add every head of that branch to the push.
  const { args, env } = remote.namesBranch ? pathOverride(remote, remote.name) : { args: [], env: {} };
  const { code, stdout, stderr } = await hg.run(
    ["push", "--new-branch", selection, ...args, "--", remote.name],
    {
      env,
      okCodes: "any",
    },
  );
  // Mercurial exits with 1 both when there was nothing to send and when a remote hook refused.
  if (code === 0 || (code === 1 && /^no changes found$/m.test(lastPushOutput(stdout)))) return;
  const fromRemote = stdout.toString().match(/^remote: .*\n/gm) ?? [];
  throw new Error(`${fromRemote.join("")}${stderr}`.trim() || "Mercurial stopped without saying why.");
}

/** The output for the main repository. Its subrepositories are pushed first, and print the same messages. */
function lastPushOutput(output: Buffer): string {
  return output.toString().split("searching for changes").at(-1) ?? "";
}
