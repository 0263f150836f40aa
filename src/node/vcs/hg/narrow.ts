import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { listFiles } from "../../../workflows/land/errors.ts";
import type { Range } from "../../../workflows/workTree.ts";
import type { Hg } from "./hg.ts";

/** Throws if this is a narrow clone that lacks part of the change. Mercurial's diff would silently be wrong. */
export async function requireWholeChange(hg: Hg, root: string, { base, tip }: Range): Promise<void> {
  if (!existsSync(join(root, ".hg", "narrowspec.dirstate"))) return;
  const commits = await hg.log<{ files: string[]; ellipsis: string }>(
    `only(${tip}, ${base}) or only(${base}, ${tip})`,
    { files: "files", ellipsis: "if(ellipsis, 'yes', '')" },
    { hidden: true },
  );
  if (commits.some(({ ellipsis }) => ellipsis)) {
    throw new Error(
      "This clone has only part of the history, and lacks commits of the change or its parent. Use a full clone.",
    );
  }

  const rules = (await hg.text(["tracked"])).split("\n");
  const matches = (sign: "I" | "X", path: string): boolean =>
    rules.some((rule) => rule.startsWith(`${sign} `) && matchesPattern(rule.slice(2), path));
  const paths = new Set(commits.flatMap(({ files }) => files));
  const outside = [...paths].filter((path) => !matches("I", path) || matches("X", path));
  if (outside.length > 0) {
    throw new Error(
      `The change has files that this narrow clone leaves out:\n${listFiles(outside)}\n` +
        "Add them with: hg tracked --addinclude",
    );
  }
}

/**
 * Whether a narrow clone's pattern matches a file. Only `path:` and `rootfilesin:` patterns are allowed
 * there.
 */
function matchesPattern(pattern: string, path: string): boolean {
  const folder = pattern.replace(/^\w+:/, "") || ".";
  if (pattern.startsWith("rootfilesin:")) return posix.dirname(path) === folder;
  return folder === "." || `${path}/`.startsWith(`${folder}/`);
}
