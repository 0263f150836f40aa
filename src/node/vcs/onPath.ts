import { statSync } from "node:fs";
import { delimiter, isAbsolute, join } from "node:path";

/** Every file of this name on PATH, in order. Relative folders are left out: a clone could supply their files. */
export function programsOnPath(name: string): string[] {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  return (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, file))
    .filter(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
