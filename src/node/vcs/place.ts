import { existsSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { foldersUpFrom } from "../config/folders.ts";

/** The nearest folder, from `cwd` upward, that holds `marker`. */
export function folderWith(marker: string, cwd: string): string | undefined {
  return foldersUpFrom(cwd).find((folder) => existsSync(join(folder, marker)));
}

/** The root of a work tree, found without running the version control program. */
export function rootOf(system: string, marker: string, cwd: string): string {
  const root = folderWith(marker, cwd);
  if (root === undefined) throw new Error(`${cwd} is not inside a ${system} work tree.`);
  return root;
}

/** Turns a path typed in `cwd` into one relative to `root`, with forward slashes. Empty for the root itself. */
export function pathFrom(root: string, cwd: string, typed = "."): string {
  const path = relative(root, resolve(cwd, typed)).replaceAll(sep, "/");
  if (/^\.\.(\/|$)/.test(path)) throw new Error(`${typed} is outside the work tree, ${root}.`);
  return path;
}

/** Whether a path is `folder` itself or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return folder === "" || folder === "/" || `${path}/`.startsWith(`${folder}/`);
}
