import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Brz } from "./brz.ts";

/** What `brz info` reports about a branch. */
export interface BranchInfo {
  /** The branch that this one was made from or, for a checkout, is bound to. */
  parent?: string;
  /** Every related location: the parent, submit, public and push branches, and so on. */
  locations: string[];
}

const LOCATION = /^ +(repository branch|checkout of branch|(?:parent|submit|public|push) branch): (.+)$/gm;

/**
 * Returns the branch, its parent, that branch's parent and so on, stopping at one that is not on this
 * machine.
 */
export async function parentChain(brz: Brz, root: string, seen: string[] = [root]): Promise<BranchInfo[]> {
  const output = (await brz(["info", "--", seen.at(-1) ?? root])).toString();
  const named = new Map(
    [...output.matchAll(LOCATION)].map(([, kind, location = ""]) => [
      kind,
      /^[\w+]{2,}:/.test(location) ? location : resolve(root, location),
    ]),
  );
  const parent = named.get("parent branch") ?? named.get("checkout of branch");
  const info = { parent, locations: [...named.values()] };
  const isLast = parent === undefined || seen.includes(parent) || !existsSync(join(parent, ".bzr"));
  return isLast ? [info] : [info, ...(await parentChain(brz, root, [...seen, parent]))];
}
