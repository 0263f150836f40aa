import { spawnSync } from "node:child_process";
import { constants } from "node:os";
import { programsOnPath } from "../../vcs/onPath.ts";

/** Shells report a program that a signal ended as this plus the signal's number. */
const EXIT_SIGNAL = 128;

/** The program `rbt-NAME` on PATH. */
export function findProgram(name: string): string | undefined {
  return /^\w[\w.-]*$/.test(name) ? programsOnPath(`rbt-${name}`)[0] : undefined;
}

/** Runs a program on our terminal, and returns its exit code. */
export function handOver(program: string, args: string[]): number {
  const { status, signal, error } = spawnSync(program, args, { stdio: "inherit" });
  if (error) throw new Error(`Could not run ${program}: ${error.message}`);
  return signal ? EXIT_SIGNAL + constants.signals[signal] : (status ?? 1);
}
