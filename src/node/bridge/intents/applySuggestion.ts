import { realpath, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { replaceLines } from "../../../domain/patch/replaceLines.ts";
import { readBytes } from "../../config/readTextFile.ts";
import type { Intent } from "../intent.ts";

/** Far above any file that someone edits by hand. */
const MAX_FILE_BYTES = 32 * 1024 * 1024;
/**
 * Matches `..` and version control folders such as `.git`, also in another case, with trailing dots or
 * spaces, or as a short name such as `GIT~1`. Matches any name with a backslash or a colon too.
 */
const FORBIDDEN_SEGMENT = /^(?:\.\.|\.git|git~\d|\.hg|\.svn|\.bzr|cvs)[. ]*$|[\\:]/i;

/** Resolves a path from the server, and throws unless it is a file inside the work tree. */
async function fileInside(root: string, path: string): Promise<string> {
  const file = join(await realpath(root), path);
  const isAllowed = !path.split("/").some((segment) => FORBIDDEN_SEGMENT.test(segment));
  // A symlink anywhere on the way makes the real path differ.
  if (isAllowed && (await realpath(file).catch(() => undefined)) === file) return file;
  throw new Error(`${path} is not a file of this work tree.`);
}

export const intents: Record<string, Intent> = {
  applySuggestion: {
    changes: true,
    async run(input, { workTree }): Promise<void> {
      const file = await fileInside((await workTree.describe()).root, input.name("path"));
      const edit = {
        line: input.integer("line"),
        original: input.texts("original"),
        replacement: input.texts("replacement"),
      };
      await writeFile(file, replaceLines(await readBytes(file, MAX_FILE_BYTES), edit));
    },
  },
};
