import { existsSync } from "node:fs";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, posix } from "node:path";
import { stripPath } from "../../../domain/patch/editFiles.ts";
import { nameFiles } from "../../../workflows/land/errors.ts";
import type { EditedFile } from "../../../workflows/patch/editPatch.ts";
import { outsideCheckoutError } from "../../../workflows/patch/errors.ts";
import type { PatchJob } from "../../../workflows/patch/patcher.ts";
import type { WorkTreeInfo } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import type { Tracker } from "../patch/tracker.ts";
import { isWithin, pathFrom } from "../place.ts";
import { inBatches, type Svn, svnIn, target, withSlashes } from "./svn.ts";

const UNTRACKED = ["unversioned", "ignored", "external"];

export function subversionTracker({ root, baseDir = "/" }: WorkTreeInfo, options: DriverOptions): Tracker {
  const svn = svnIn(root, options);
  const here = pathFrom(root, options.cwd);
  /** The folder of the repository that the working copy's root is a checkout of. */
  const checkedOut = posix.resolve(baseDir, posix.relative(`/${here}`, "/"));
  const statusOf = async (args: string[]): Promise<[path: string, item: string][]> =>
    (await svn.xml(["status", "--ignore-externals", ...args])).all("entry").map((entry) => {
      const [status] = entry.all("wc-status");
      return [withSlashes(entry.attribute("path") ?? ""), status?.attribute("item") ?? ""];
    });

  return {
    root,
    hasUncommittedWork: async () =>
      (await statusOf(["--quiet"])).some(([, item]) => !UNTRACKED.includes(item)),

    locate(path, { strip, diffFolder }) {
      // `join` would tidy away a "..", which must stay for the check of the paths to find.
      const below = (folder: string, rest: string): string => [folder, rest].filter(Boolean).join("/") || ".";
      const from = (folder: string): string => full.slice(folder.length).replace(/^\//, "");
      if (strip !== undefined) return below(here, stripPath(path, strip));
      const made = posix.resolve("/", diffFolder ?? "");
      const full = path.startsWith("/") ? path : `${made.replace(/\/$/, "")}/${path}`.replace(/\/\.$/, "");
      if (isWithin(checkedOut, full)) return below("", from(checkedOut));
      // The diff was made on another branch, so the current folder stands for the one that it was made in.
      if (made !== "/" && isWithin(made, full) && !isWithin(made, checkedOut)) return below(here, from(made));
      throw outsideCheckoutError(full, checkedOut);
    },

    async states(paths) {
      const found = await inBatches(paths, (some) =>
        statusOf(["--verbose", "--depth=empty", "--", ...some.map((path) => target(path))]),
      );
      return new Map(
        found
          .filter(([, item]) => !UNTRACKED.includes(item))
          .map(([path, item]) => [path, item === "normal" ? "clean" : "edited"]),
      );
    },

    async findOtherConflicts(files, job) {
      const links = files.filter(({ properties }) => properties?.some(({ name }) => name === "svn:special"));
      if (links.length > 0) {
        throw new Error(
          `Slipway does not patch symlinks in Subversion: ${nameFiles(links.map(({ path }) => path))}. ` +
            "Save the patch with --write, and apply it with svn patch.",
        );
      }
      return patchProperties(
        svn,
        files.filter(({ path, status }) => status === "modified" && existsSync(join(root, path))),
        job,
        ["--dry-run"],
      );
    },

    async record({ added, deleted, files }, job) {
      const each = (args: string[], paths: string[]): Promise<unknown> =>
        inBatches(paths, async (some) => [
          await svn.run([...args, "--", ...some.map((path) => target(path))]),
        ]);
      await each(["add", "--parents", "--force", "--no-ignore"], added);
      await each(["delete", "--force"], deleted);
      const kept = files.filter(({ status, properties }) => properties && status !== "deleted");
      // An empty folder that the patch adds does not exist, and `svn patch` would make a file of it.
      const absent = kept.filter(({ path }) => !existsSync(join(root, path)));
      const failed = [
        ...absent.map(({ path }) => path),
        ...(await patchProperties(
          svn,
          kept.filter((file) => !absent.includes(file)),
          job,
        )),
      ];
      return failed.length > 0 ? [`The properties of ${nameFiles(failed)} could not be set.`] : [];
    },
  };
}

/** Gives `svn patch` only the changes to properties, under the paths that we checked. Returns those that conflict. */
async function patchProperties(
  svn: Svn,
  files: EditedFile[],
  { revert }: PatchJob,
  flags: string[] = [],
): Promise<string[]> {
  const failed: string[] = [];
  for (const { path, section } of files.filter(({ properties }) => properties)) {
    // Only the lines that describe properties are kept, so that the text cannot start another file's part.
    const lines = section.slice(section.lastIndexOf("\nProperty changes on: ")).split("\n").slice(2);
    const kept = lines.filter((line) =>
      /^(?:_{10}|(?:Added|Deleted|Modified): |## |[+\\ ]|-(?!-- ))/.test(line),
    );
    const header = `Index: ${path}\n${"=".repeat(67)}\n--- ${path}\n+++ ${path}\n\nProperty changes on: ${path}\n`;
    const folder = await mkdtemp(join(tmpdir(), "slipway-patch-"));
    try {
      await writeFile(
        join(folder, "patch"),
        Buffer.concat([Buffer.from(header), Buffer.from(`${kept.join("\n")}\n`, "latin1")]),
      );
      const output = await svn.run([
        "patch",
        ...flags,
        ...(revert ? ["--reverse-diff"] : []),
        "--",
        join(folder, "patch"),
      ]);
      if (/^(?:.?C|Skipped) /m.test(output.toString())) failed.push(path);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
  return failed;
}
