import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ServerPatch } from "../../../../workflows/land/lander.ts";
import { requireAuthorsFiles } from "../../../../workflows/patch/errors.ts";
import type { Git } from "../git.ts";
import { applyPatch, type FileChange, preparePatch } from "../land/applyPatch.ts";
import { applyAcrossRenames } from "../land/followRenames.ts";
import { PATCH_SETTINGS, withDefaults } from "../land/tempWorktree.ts";

export interface PatchedTree {
  /** It has every file that did apply. */
  tree: string;
  /** The parts of the patch that did not. */
  conflicts: FileChange[];
}

/** Works out the tree that a patch makes of `base`. Throws unless it gives the author's exact files. */
export type PatchTree = (base: string, patch: ServerPatch, requestId: number) => Promise<PatchedTree>;

/** Lets `use` try patches in a temporary index, where they cannot touch the user's files. */
export async function withScratchIndex<Result>(
  git: Git,
  { isSeries, signal }: { isSeries: boolean; signal?: AbortSignal },
  use: (patchTree: PatchTree) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "slipway-patch-"));
  const settings = [...PATCH_SETTINGS, "core.splitIndex=false", "core.fsmonitor=false"];
  const scratch = withDefaults(git, settings, { env: { GIT_INDEX_FILE: join(folder, "index") }, signal });
  try {
    return await use(async (base, patch, requestId) => {
      const files = await preparePatch(scratch, patch, { isInSeries: isSeries });
      const applied = await applyPatch(scratch, base, files);
      requireAuthorsFiles(applied, requestId);
      const conflicts = files.filter(({ path }) => applied.conflicts.includes(path));
      const merged =
        conflicts.length > 0 && (await applyAcrossRenames({ scratch, gitDir: folder }, base, files));
      return merged ? { tree: merged, conflicts: [] } : { tree: applied.tree, conflicts };
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
