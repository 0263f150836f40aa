import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Brz } from "./brz.ts";

/** What `brz info` says of a branch. */
export interface BranchInfo {
  /** The branch that it was made from or, for a checkout, is bound to. */
  parent?: string;
  /** Every location that it names. */
  locations: string[];
}

const LOCATION = /^ +(repository branch|checkout of branch|(?:parent|submit|public|push) branch): (.+)$/gm;

/** A branch, then the one that it came from, and so on for as long as they are on this machine. */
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
