import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { notAnOption } from "../run.ts";
import { quoted } from "./hg.ts";

/**
 * The remote or local revision that we assume has the same commits as Review Board's copy of the repository.
 */
export interface Upstream {
  /** The name to show to the user. */
  name: string;
  /** Undefined if it is a local revision, such as a bookmark that marks what was pulled. */
  address?: string;
  /** A revset of the commits that upstream lacks. */
  unpushed: string;
}

/** The `[paths]` that may lead to the server's repository, likeliest first. */
const PATH_NAMES = ["reviewboard", "origin", "parent", "default"];

export function upstreamOf(
  root: string,
  settings: Map<string, string>,
  trackingBranch?: string,
): Upstream | undefined {
  const name = trackingBranch ?? PATH_NAMES.find((candidate) => settings.has(`paths.${candidate}`));
  if (name === undefined) return undefined;
  notAnOption(name, "tracking branch");

  const isNamed = settings.has(`paths.${name}`) || name.includes("://");
  const remote = isNamed ? name : resolve(root, name);
  if (!isNamed && !existsSync(join(remote, ".hg"))) return { name, unpushed: `(not ::${quoted(name)})` };
  // outgoing() leaves out secret commits, although the remote lacks those too.
  const unpushed = `(outgoing(${quoted(remote)}) or secret())`;
  return { name, address: settings.get(`paths.${name}`) ?? remote, unpushed };
}

/** Every address by which the server may know the repository, best first. */
export function addressesOf(root: string, settings: Map<string, string>, upstream?: Upstream): string[] {
  const paths = [...settings].filter(([name]) => /^paths\.[^:]+$/.test(name)).map(([, address]) => address);
  return [...new Set([upstream?.address ?? [], paths, root].flat().map((it) => folderAt(root, it) ?? it))];
}

/** The folder that an address names. Mercurial resolves a relative one from the root. Undefined for a URL. */
export function folderAt(root: string, address: string): string | undefined {
  return /^[\w+]{2,}:/.test(address) ? undefined : resolve(root, address);
}
