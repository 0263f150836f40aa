import { execa } from "execa";
import type { Task } from "./progress.ts";

/** The minor versions of Python 3 that both Review Board 8.1 and our scripts support, newest first. */
const MINOR_VERSIONS = [13, 12, 11, 10, 9];
const WANTED = `Python 3.${MINOR_VERSIONS.at(-1)} to 3.${MINOR_VERSIONS[0]}`;
const PROBE = `import sys, importlib.util as u
print("%d.%d" % sys.version_info[:2], *[m for m in ("venv", "ensurepip", "_sqlite3", "_ssl") if not u.find_spec(m)])`;
const SHOWN_LINES = 15;

export const WITHOUT_DEMO = `To use a Review Board server that you already have, which needs no Python:
  slipway open --server https://reviews.example.com
  (in a clone: node bin/slipway.js open --server https://reviews.example.com)`;

/** Keeps the user's own Python settings from affecting our virtual environments. */
export const PYTHON_ENVIRONMENT = {
  PYTHONHOME: undefined,
  PYTHONPATH: undefined,
  DJANGO_SETTINGS_MODULE: undefined,
  PIP_USER: "0",
  PYTHONUNBUFFERED: "1",
  PYTHONUTF8: "1",
};

async function probe(command: string): Promise<{ usable: boolean; problem?: string }> {
  const { failed, stdout } = await execa(command, ["-c", PROBE], { reject: false, env: PYTHON_ENVIRONMENT });
  if (failed) return { usable: false };
  const [version, ...missing] = stdout.trim().split(" ");
  if (!MINOR_VERSIONS.some((minor) => version === `3.${minor}`)) {
    return { usable: false, problem: `${command} is version ${version}.` };
  }
  const problem = `${command} lacks ${missing.join(", ")} (on Debian and Ubuntu, install python3-venv).`;
  return missing.length > 0 ? { usable: false, problem } : { usable: true };
}

export async function findPython(): Promise<string> {
  const chosen = process.env.SLIPWAY_PYTHON;
  const candidates = chosen
    ? [chosen]
    : ["python3", ...MINOR_VERSIONS.map((minor) => `python3.${minor}`), "python"];
  const problems: string[] = [];
  for (const command of candidates) {
    const { usable, problem } = await probe(command);
    if (usable) return command;
    if (problem) problems.push(problem);
  }
  const found = problems.join(" ") || (chosen ? `${chosen} does not run.` : "None was found on PATH.");
  throw new Error(
    `The demo runs a real Review Board, which needs ${WANTED}. ${found}\n` +
      `Install one, or name it in SLIPWAY_PYTHON.\n\n${WITHOUT_DEMO}`,
  );
}

export function lastLines(output: string): string {
  return output.trimEnd().split("\n").slice(-SHOWN_LINES).join("\n");
}

/** Runs Python, and reports each line of output as the task's detail. An error includes the last lines. */
export async function runPython(python: string, args: string[], task: Task): Promise<void> {
  const child = execa(python, args, {
    env: PYTHON_ENVIRONMENT,
    stdin: "ignore",
    all: true,
    reject: false,
    cancelSignal: task.signal,
  });
  for await (const line of child) if (line.trim()) task.detail(line);
  const { failed, all, shortMessage } = await child;
  task.signal?.throwIfAborted();
  if (failed) throw new Error(`Python stopped with an error:\n${lastLines(all) || shortMessage}`);
}
