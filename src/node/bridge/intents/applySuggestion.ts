import { realpath, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { replaceLines } from "../../../domain/patch/replaceLines.ts";
import { readBytes } from "../../config/readTextFile.ts";
import type { Intent } from "../intent.ts";

/** Far above any file that someone edits by hand. */
const MAX_FILE_BYTES = 32 * 1024 * 1024;
/** A parent folder, or a system's own, under any spelling that Windows or macOS would take for it. */
const FORBIDDEN_STEP = /^(?:\.\.|\.git|git~\d|\.hg|\.svn|\.bzr|cvs)[. ]*$|[\\:]/i;

/** The path came from the server, so it may lead only to a file that is really inside the tree. */
async function fileInside(root: string, path: string): Promise<string> {
  const file = join(await realpath(root), path);
  const isAllowed = !path.split("/").some((step) => FORBIDDEN_STEP.test(step));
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
