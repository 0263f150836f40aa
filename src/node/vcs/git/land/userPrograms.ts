import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Repository } from "./repository.ts";

const CHECKING_HOOKS = ["pre-merge-commit", "pre-commit", "prepare-commit-msg", "commit-msg"];
const LATER_HOOKS = ["post-commit", "post-merge"];

/** The user's own programs that a merge and a commit may start. Any of them may read any file of the work tree. */
export interface UserPrograms {
  hasHooks: boolean;
  /** Hooks that can refuse a commit. */
  hasCheckingHooks: boolean;
  /** Merge drivers and filters, which may be scripts in the repository. */
  hasDrivers: boolean;
}

export function findUserPrograms({ config, hooksDir }: Repository): UserPrograms {
  // With these settings the hooks depend on the destination's files or name, so assume that there are some.
  const mayDiffer =
    /^[^/~]/.test(config.get("core.hookspath") ?? "") ||
    config.matching(/^(includeif\.onbranch:|hook\..+\.command$)/).length > 0;
  const hasAny = (hooks: string[]): boolean => hooks.some((hook) => existsSync(join(hooksDir, hook)));
  const hasCheckingHooks = mayDiffer || hasAny(CHECKING_HOOKS);
  // Ignore Git LFS, which is set up on many machines that never use it, and `true`, the usual driver for
  // "ours".
  const drivers = config.matching(/^(merge\..+\.driver|filter\.(?!lfs\.).+\.(clean|smudge|process))$/);
  return {
    hasCheckingHooks,
    hasHooks: hasCheckingHooks || hasAny(LATER_HOOKS),
    hasDrivers: mayDiffer || drivers.some(({ value }) => value !== "true"),
  };
}
