import { spawn } from "node:child_process";

/** Far above any diff that a server takes, and well below what would exhaust memory. */
export const MAX_OUTPUT_BYTES = 512 * 1024 * 1024;

export interface RunOptions {
  cwd: string;
  /** Added to our own environment. `undefined` removes a variable. */
  env?: NodeJS.ProcessEnv;
  input?: string | Uint8Array;
  /** The exit codes that are not failures. Only 0 by default. */
  okCodes?: number[] | "any";
  signal?: AbortSignal;
  /** Runs in a process group of its own, so that Ctrl-C does not reach it. */
  detached?: boolean;
  /** Receives the command line, for `--debug`. */
  debug?: (line: string) => void;
}

export interface RunResult {
  code: number;
  stdout: Buffer;
  stderr: string;
}

export class ProgramError extends Error {
  override name = "ProgramError";
  readonly result: RunResult;

  constructor(program: string, result: RunResult) {
    const said = result.stderr.trim() || result.stdout.toString("utf8", 0, 2000).trim();
    super(`${program} failed: ${said || `exit code ${result.code}`}`);
    this.result = result;
  }
}

/** Runs a program without a shell and collects what it prints. */
export function run(program: string, args: string[], options: RunOptions): Promise<RunResult> {
  const { cwd, env, input, okCodes = [0], signal, detached, debug } = options;
  debug?.(`Running ${[program, ...args].join(" ")}`);

  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd,
      env: { ...process.env, ...env },
      signal,
      detached,
      windowsHide: true,
    });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    let size = 0;

    child.stdout.on("data", (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MAX_OUTPUT_BYTES) return void stdout.push(chunk);
      child.kill();
      reject(new Error(`${program} printed more than ${MAX_OUTPUT_BYTES / 2 ** 20} MiB.`));
    });
    child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
    child.on("error", (error: NodeJS.ErrnoException) =>
      reject(
        error.code === "ENOENT"
          ? new Error(`The program "${program}" is not installed, or not on PATH.`)
          : error,
      ),
    );
    child.on("close", (code) => {
      const result = {
        code: code ?? -1,
        stdout: Buffer.concat(stdout),
        stderr: Buffer.concat(stderr).toString(),
      };
      if (okCodes === "any" || okCodes.includes(result.code)) resolve(result);
      else reject(new ProgramError(program, result));
    });
    // A program may exit without reading its input. Ignore that error: the exit code says whether it failed.
    child.stdin.on("error", () => {});
    child.stdin.end(input);
  });
}

/** Refuses a revision, branch or path that a program would take for an option. */
export function notAnOption(value: string, what: string): string {
  if (value === "" || value.startsWith("-") || /[\0\n\r]/.test(value)) {
    throw new Error(`${JSON.stringify(value)} is not a valid ${what}.`);
  }
  return value;
}
