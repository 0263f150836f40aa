import { homedir } from "node:os";
import { join, resolve } from "node:path";

export function systemCache(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return XDG_CACHE_HOME;
  if (process.platform === "darwin") return join(homedir(), "Library", "Caches");
  if (process.platform === "win32" && LOCALAPPDATA) return LOCALAPPDATA;
  return join(homedir(), ".cache");
}

/** Everything that the demo and the tests install goes here, and can be deleted at any time. */
export function cacheFolder(...parts: string[]): string {
  return resolve(process.env.SLIPWAY_CACHE_DIR || join(systemCache(), "slipway"), ...parts);
}
