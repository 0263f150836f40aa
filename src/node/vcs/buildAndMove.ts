import type { Change, LandControl, LandedChange, LandJob, LandResult } from "../../workflows/land/lander.ts";

/** A landing that is being put together outside the user's files, in one version control system. */
export interface Build {
  /** Commits a change on top of those before it. */
  add(change: Change): Promise<LandedChange>;
  /** Throws if the destination could not take the result. Returns the warnings so far. */
  check(): Promise<string[]>;
  /** The only step that changes the user's repository. Returns further warnings. */
  move(): Promise<string[]>;
}

/** Builds and checks every change before moving the destination, so that a landing is all or nothing. */
export async function buildAndMove(
  build: Build,
  job: LandJob,
  { signal, onProgress }: LandControl,
): Promise<LandResult> {
  const changes: LandedChange[] = [];
  for (const change of job.changes) {
    onProgress?.(changes.length);
    changes.push(await build.add(change));
  }
  const warnings = await build.check();
  signal?.throwIfAborted();
  if (job.dryRun) return { changes, warnings };
  onProgress?.(changes.length);
  return { changes, warnings: [...warnings, ...(await build.move())] };
}
