import type { Command } from "commander";

/** What each file in commands/ exports. The file's name is the command's name. */
export interface CommandModule {
  /** An action may throw, or set `process.exitCode` itself. */
  createCommand(): Command;

  /**
   * Reports a thrown error in the command's own way and gives the exit code; `undefined` leaves it to the
   * default, one line on standard error. A usage error arrives as a CommanderError, already on standard
   * error, and before the options are parsed: hence the raw arguments.
   */
  reportFailure?(error: unknown, args: string[]): number | undefined;
}
