import { stripPath } from "../../../domain/patch/editFiles.ts";
import type { DriverOptions } from "../driver.ts";
import type { Tracker } from "../patch/tracker.ts";
import { brzIn } from "./brz.ts";

export function bazaarTracker(root: string, { debug }: DriverOptions): Tracker {
  const brz = brzIn(root, debug);
  const list = async (...args: string[]): Promise<string[]> =>
    (await brz([...args, "--null"])).toString().split("\0").filter(Boolean);
  return {
    root,
    hasUncommittedWork: async () => (await brz(["status", "--short", "--versioned"])).length > 0,
    locate: (path, { strip = 0 }) => stripPath(path, strip),
    async states() {
      const [tracked, ...edited] = await Promise.all([
        list("ls", "--versioned", "--recursive"),
        list("modified"),
        list("added"),
      ]);
      const isEdited = new Set(edited.flat());
      return new Map(tracked.map((path) => [path, isEdited.has(path) ? "edited" : "clean"]));
    },
    // Bazaar takes a file that is gone as deleted.
    async record({ added }) {
      if (added.length > 0) await brz(["add", "--quiet", "--", ...added]);
      return [];
    },
  };
}
