import type { Git } from "../git.ts";
import { pathsBetween } from "./trees.ts";

/** Values of the `merge` attribute with which Git never drops one side's change. */
const BUILT_IN = ["unspecified", "set", "unset", "text", "binary", "union"];

/** Warns of each reviewed file that a merge driver, such as the usual "ours", left as the destination has it. */
export async function droppedChangeWarnings(
  git: Git,
  reviewed: string[],
  { before, after }: { before: string; after: string },
): Promise<string[]> {
  const changed = new Set(await pathsBetween(git, before, after));
  const input = reviewed.filter((path) => !changed.has(path)).join("\0");
  if (!input) return [];
  const attributes = await git.text(["check-attr", "-z", "--stdin", "merge"], { input });
  return [...attributes.matchAll(/([^\0]+)\0merge\0([^\0]*)\0/g)]
    .filter(([, , driver = ""]) => !BUILT_IN.includes(driver))
    .map(
      ([, path, driver]) =>
        `The change to ${path} does not land: its merge driver, "${driver}", leaves the file as it is.`,
    );
}
