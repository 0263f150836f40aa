import type { WorkTree } from "../../workflows/workTree.ts";

/** The same work tree, with a warning on everything that is posted from it. */
export function withWarning(workTree: WorkTree, warning: string): WorkTree {
  return {
    ...workTree,
    async resolve(query) {
      const range = await workTree.resolve(query);
      return { ...range, warnings: [...(range.warnings ?? []), warning] };
    },
  };
}
