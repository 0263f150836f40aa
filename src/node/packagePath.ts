import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackage(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("Cannot find Slipway's own files. Install it again.");
  return findPackage(dirname(folder));
}

/** A file of this package, whether the caller runs from the source or from the bundle. */
export function packagePath(...parts: string[]): string {
  return join(findPackage(dirname(fileURLToPath(import.meta.url))), ...parts);
}
