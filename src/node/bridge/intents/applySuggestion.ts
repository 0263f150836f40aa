import { realpath } from "node:fs/promises";
import { join } from "node:path";
import { type LineEdit, replaceAll } from "../../../domain/patch/replaceLines.ts";
import { type DiskFile, readDiskFile, replaceFiles } from "../../vcs/patch/diskFiles.ts";
import type { Input, Intent, IntentContext } from "../intent.ts";

/**
 * Matches `..` and version control folders such as `.git`, also in another case, with trailing dots or
 * spaces, or as a short name such as `GIT~1`. Matches any name with a backslash or a colon too.
 */
const FORBIDDEN_SEGMENT = /^(?:\.\.|\.git|git~\d|\.hg|\.svn|\.bzr|cvs)[. ]*$|[\\:]/i;

/** Reads a file at a path from the server. Throws unless it is inside the work tree. */
async function fileInside(root: string, path: string): Promise<DiskFile> {
  const file = join(await realpath(root), path);
  const isAllowed = !path.split("/").some((segment) => FORBIDDEN_SEGMENT.test(segment));
  // A symlink anywhere on the way makes the real path differ.
  const isInside = isAllowed && (await realpath(file).catch(() => undefined)) === file;
  const found = isInside && (await readDiskFile(root, path));
  if (found) return found;
  throw new Error(`${path} is not a file of this work tree.`);
}

/** Makes the edits that fit, in all files or in none. Returns for each edit why it does not fit, or null. */
async function applyEdits(
  inputs: Input[],
  { workTree }: IntentContext,
  dryRun: boolean,
): Promise<(string | null)[]> {
  const { root } = await workTree.describe();
  const edits = inputs.map((input): LineEdit & { path: string; problem?: string } => ({
    path: input.name("path"),
    line: input.integer("line"),
    original: input.texts("original"),
    replacement: input.texts("replacement"),
  }));
  const files = new Map<string, DiskFile>();
  for (const path of new Set(edits.map(({ path }) => path))) {
    const own = edits.filter((edit) => edit.path === path);
    try {
      const file = await fileInside(root, path);
      const { content, problems } = replaceAll(file.content, own);
      for (const [index, edit] of own.entries()) edit.problem = problems[index];
      if (content !== file.content) files.set(path, { ...file, content });
    } catch (error) {
      for (const edit of own) edit.problem = (error as Error).message;
    }
  }
  if (!dryRun) await replaceFiles(root, files);
  return edits.map(({ problem }) => problem ?? null);
}

export const intents: Record<string, Intent> = {
  applySuggestion: {
    changes: true,
    async run(input, context): Promise<void> {
      const [problem] = await applyEdits([input], context, false);
      if (problem) throw new Error(problem);
    },
  },
  trySuggestions: { run: (input, context) => applyEdits(input.objects("edits"), context, true) },
  applySuggestions: {
    changes: true,
    run: (input, context) => applyEdits(input.objects("edits"), context, false),
  },
};
