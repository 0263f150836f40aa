import { homedir } from "node:os";
import { dirname, resolve } from "node:path";

/** A folder, then each of its parents. */
export function foldersUpFrom(folder: string): string[] {
  const path = resolve(folder);
  return dirname(path) === path ? [path] : [path, ...foldersUpFrom(dirname(path))];
}

/**
 * The folder where RBTools keeps a user's files. On Windows that is normally %APPDATA%, not the profile
 * folder.
 */
export function homeFolder(env: NodeJS.ProcessEnv = process.env): string {
  return env.HOME ?? env.APPDATA ?? homedir();
}
