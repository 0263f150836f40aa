import type { Command } from "commander";

/** What each file in commands/ exports. The file's name is the command's name. */
export interface CommandModule {
  /** An action may throw, or set `process.exitCode` itself. */
  createCommand(): Command;

  /**
   * Reports a thrown error and returns the exit code. Return `undefined` for the default: one line on standard error.
   * A usage error is a CommanderError that has already been printed. The options are not parsed at that point, so
   * this takes the raw arguments.
   */
  reportFailure?(error: unknown, args: string[]): number | undefined;
}
