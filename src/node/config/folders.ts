import { homedir } from "node:os";
import { dirname, resolve } from "node:path";

/** A folder, then each of its parents. */
export function foldersUpFrom(folder: string): string[] {
  const path = resolve(folder);
  return dirname(path) === path ? [path] : [path, ...foldersUpFrom(dirname(path))];
}

/** Where RBTools keeps a user's files, which on Windows is not their profile folder. */
export function homeFolder(env: NodeJS.ProcessEnv = process.env): string {
  return env.HOME ?? env.APPDATA ?? homedir();
}
