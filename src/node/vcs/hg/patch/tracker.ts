import { withoutFolders } from "../../../../workflows/patch/editPatch.ts";
import type { Tracker } from "../../patch/tracker.ts";
import { SUBREPOSITORY_FILES } from "../land/applyPatch.ts";
import type { Repository } from "../land/repository.ts";
import { listStatus } from "../land/tempClone.ts";
import { hasUncommittedWork } from "../revisions.ts";

export function mercurialTracker({ hg, root }: Repository): Tracker {
  const patterns = (paths: string[]): string[] => paths.map((path) => `path:${path}`);
  return {
    root,
    hasUncommittedWork: () => hasUncommittedWork(hg),
    locate(path, { strip }) {
      const located = withoutFolders(path, strip);
      if (!SUBREPOSITORY_FILES.includes(located.toLowerCase())) return located;
      throw new Error(
        `The patch changes ${located}, with which Mercurial could be made to fetch any repository.`,
      );
    },
    async states(paths) {
      const clean = await listStatus(hg, ["--clean", ...patterns(paths)]);
      const edited = await listStatus(hg, ["--modified", "--added", ...patterns(paths)]);
      return new Map([
        ...clean.map((path) => [path, "clean"] as const),
        ...edited.map((path) => [path, "edited"] as const),
      ]);
    },
    async record({ added, deleted, files }) {
      if (added.length > 0) await hg.run(["add", ...patterns(added)]);
      for (const { path, oldPath } of files.filter(
        ({ path, oldPath }) => path !== oldPath && added.includes(path),
      )) {
        // The source may itself be new, and then there is no history to link to.
        await hg.run(["copy", "--after", `./${oldPath}`, `./${path}`], { okCodes: "any" });
      }
      if (deleted.length > 0) await hg.run(["remove", "--force", ...patterns(deleted)]);
      return [];
    },
  };
}
