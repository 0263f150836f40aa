import { listFiles } from "./errors.ts";

/** Characters that macOS leaves out when it compares names. */
const IGNORED_BY_HFS = /[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g;
/**
 * Matches ".git" and ".hg", and the other names that Windows takes for those folders. Windows ignores final
 * dots and spaces, reads ":" as the start of a stream name, and accepts "GIT~1" for ".git".
 */
const METADATA_FOLDER = /^(?:\.git|\.hg|git~1|hg~1)[. ]*(?::|$)/i;

/** Whether a path from a patch stays in the work tree, and out of the version control system's own folder. */
export function isSafePath(path: string): boolean {
  if (path === "" || path.includes("\0") || /^(?:[/\\]|[a-z]:[/\\])/i.test(path)) return false;
  const parts = path.replace(IGNORED_BY_HFS, "").split(/[/\\]/);
  return parts.every((part) => part !== ".." && !METADATA_FOLDER.test(part));
}

export function requireSafePaths(
  files: { path: string; oldPath: string }[],
  requestId: number,
  isSafe: (path: string) => boolean = isSafePath,
): void {
  const unsafe = new Set(
    files.flatMap(({ path, oldPath }) => [path, oldPath]).filter((path) => !isSafe(path)),
  );
  if (unsafe.size === 0) return;
  throw new Error(
    `The patch of review request ${requestId} names files outside the work tree, or inside its repository:\n` +
      listFiles([...unsafe]),
  );
}
