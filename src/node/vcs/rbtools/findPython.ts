import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { programsOnPath } from "../onPath.ts";

/** The interpreters that may have RBTools, best first. It is often in an environment of its own. */
export function pythonCandidates(): string[] {
  const chosen = process.env.SLIPWAY_RBTOOLS_PYTHON;
  if (chosen) return [chosen];
  const own = programsOnPath("rbt").flatMap((rbt) => interpreterOf(readFileSync(rbt, "utf8")) ?? []);
  return [
    ...new Set([...own, ...programsOnPath("python3").slice(0, 1), ...programsOnPath("python").slice(0, 1)]),
  ];
}

/** The Python that runs a script. Undefined for any other program, such as Slipway installed as `rbt`. */
export function interpreterOf(script: string): string | undefined {
  // For a long path, or one with spaces, pip starts Python from a line of shell on the second line.
  const fromShell = /^#!\/bin\/sh\r?\n'''exec' (?:"([^"]+)"|'([^']+)'|(\S+))/.exec(script);
  const program = fromShell?.slice(1).find(Boolean) ?? /^#!\s*(?:\S*\/env\s+)?(\S+)/.exec(script)?.[1];
  return program && /^(?:python|pypy)/.test(basename(program)) ? program : undefined;
}
