import { decode } from "../../../../domain/diff/encoding.ts";
import { type Git, SUBMODULE_MODE } from "../git.ts";

export interface TreeChange {
  path: string;
  /** All zeros on a side that lacks the file. */
  oldBlob: string;
  newBlob: string;
  /** A submodule is added, removed or moved to another commit. */
  isSubmodule: boolean;
}

/** The files that differ between two trees or commits. A rename is a deletion and an addition. */
export async function changesBetween(git: Git, from: string, to: string): Promise<TreeChange[]> {
  if (from === to) return [];
  const options = ["-r", "-z", "--raw", "--no-renames", "--no-abbrev", "--ignore-submodules=none"];
  const { stdout } = await git.run(["diff-tree", ...options, from, to, "--"]);
  const entries = stdout.toString("latin1").matchAll(/:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]+)\0/g);
  return [...entries].map(([, oldMode = "", newMode = "", oldBlob = "", newBlob = "", path = ""]) => ({
    path: decode(Buffer.from(path, "latin1")),
    oldBlob,
    newBlob,
    isSubmodule: [oldMode, newMode].every((mode) => mode === SUBMODULE_MODE || Number(mode) === 0),
  }));
}

export async function pathsBetween(git: Git, from: string, to: string): Promise<string[]> {
  return (await changesBetween(git, from, to)).map(({ path }) => path);
}
