import { stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { stripPath } from "../../../domain/patch/editFiles.ts";
import { nameFiles } from "../../../workflows/land/errors.ts";
import { outsideCheckoutError } from "../../../workflows/patch/errors.ts";
import type { Tracker } from "../patch/tracker.ts";
import { moduleOf, readAdminFile } from "./checkout.ts";

/** Every CVS command contacts the repository, so this reads the checkout's own records and runs none. */
export async function cvsTracker(root: string): Promise<Tracker> {
  const module = await moduleOf(root);
  const checkedOut = ["", "."].includes(module) ? "" : `${module}/`;

  async function stateOf(path: string): Promise<[string, "clean" | "edited"][]> {
    const entries = await readAdminFile(join(root, dirname(path)), "Entries").catch(() => "");
    const entry = entries.split("\n").find((line) => line.startsWith(`/${basename(path)}/`));
    if (!entry) return [];
    const checkedOutAt = Date.parse(`${entry.split("/")[3]} UTC`);
    const isClean = Math.abs((await stat(join(root, path))).mtimeMs - checkedOutAt) < 1000;
    return [[path, isClean ? "clean" : "edited"]];
  }
  return {
    root,
    hasUncommittedWork: async () => false,
    locate(path, { strip }) {
      if (strip !== undefined) return stripPath(path, strip);
      if (path.startsWith(checkedOut)) return path.slice(checkedOut.length);
      throw outsideCheckoutError(path, checkedOut);
    },
    states: async (paths) => new Map((await Promise.all(paths.map(stateOf))).flat()),
    record: async ({ added, deleted }) => [
      ...(added.length > 0 ? [`Run cvs add for the new files: ${nameFiles(added)}.`] : []),
      ...(deleted.length > 0 ? [`Run cvs remove for the deleted files: ${nameFiles(deleted)}.`] : []),
    ],
  };
}
