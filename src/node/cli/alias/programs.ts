import { spawnSync } from "node:child_process";
import { accessSync, constants as fileConstants, statSync } from "node:fs";
import { constants } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

/** Shells report a program that a signal ended as this plus the signal's number. */
const EXIT_SIGNAL = 128;

function isProgram(path: string): boolean {
  try {
    accessSync(path, fileConstants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The program `rbt-NAME` on PATH. A relative folder such as "." does not count, since a clone could fill it. */
export function findProgram(name: string): string | undefined {
  if (!/^\w[\w.-]*$/.test(name)) return undefined;
  const folders = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, `rbt-${name}`)).find(isProgram);
}

/** Runs a program on our terminal, and returns its exit code. */
export function handOver(program: string, args: string[]): number {
  const { status, signal, error } = spawnSync(program, args, { stdio: "inherit" });
  if (error) throw new Error(`Could not run ${program}: ${error.message}`);
  return signal ? EXIT_SIGNAL + constants.signals[signal] : (status ?? 1);
}
