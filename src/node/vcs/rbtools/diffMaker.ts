/** Runs `diff_maker.py`, and calls its methods. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { createInterface } from "node:readline";
import { packagePath } from "../../packagePath.ts";
import { pythonCandidates } from "./findPython.ts";

/** Starting takes about a second, so the process stays for the calls of one post. */
const IDLE_MS = 10_000;
const HOW_TO_INSTALL = 'Install it with: pipx install "RBTools>=7,<8"';

export interface Answer<Result> {
  result: Result;
  /** What RBTools logged as a warning during the call. */
  warnings: string[];
}

export type Call = <Result>(method: string, parameters?: object) => Promise<Answer<Result>>;

/** RBTools is not installed, or not in a version that we know. */
export class RbtoolsMissing extends Error {
  override name = "RbtoolsMissing";
}

/** One Python process. It answers in the order of the calls, and does not keep Node running while idle. */
export class DiffMaker {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #waiting: { resolve(line: string): void; reject(error: Error): void }[] = [];
  #idleTimer: NodeJS.Timeout | undefined;
  #lastError = "";
  isRunning = true;

  constructor(python: string, cwd: string) {
    const script = packagePath("src", "node", "vcs", "rbtools", "diff_maker.py");
    this.#child = spawn(python, [script], { cwd, windowsHide: true });
    createInterface(this.#child.stdout).on("line", (line) => this.#waiting.shift()?.resolve(line));
    this.#child.stderr.on("data", (chunk: Buffer) => {
      this.#lastError = chunk.toString().trim().split("\n").at(-1) ?? "";
    });
    // A write fails only if the process has ended, which "close" reports.
    this.#child.stdin.on("error", () => {});
    this.#child.on("error", (error) => this.#ended(error.message));
    this.#child.on("close", () => this.#ended(this.#lastError));
  }

  readonly call: Call = async (method, parameters = {}) => {
    clearTimeout(this.#idleTimer);
    this.#keepNodeRunning(true);
    this.#child.stdin.write(`${JSON.stringify({ method, arguments: parameters })}\n`);
    const line = await new Promise<string>((resolve, reject) => this.#waiting.push({ resolve, reject }));
    if (this.#waiting.length === 0) {
      this.#keepNodeRunning(false);
      this.#idleTimer = setTimeout(() => this.stop(), IDLE_MS).unref();
    }
    const answer = JSON.parse(line, (_, value) => value ?? undefined);
    if (answer.error) throw new Error(`RBTools: ${answer.error}`);
    return answer;
  };

  stop(): void {
    this.isRunning = false;
    this.#child.stdin.end();
  }

  #keepNodeRunning(isWanted: boolean): void {
    for (const handle of [this.#child, ...(this.#child.stdio as unknown as Socket[])]) {
      if (isWanted) handle.ref();
      else handle.unref();
    }
  }

  #ended(reason: string): void {
    this.isRunning = false;
    for (const { reject } of this.#waiting.splice(0)) reject(new Error(`RBTools stopped. ${reason}`));
  }
}

/** Starts the first Python that has a known version of RBTools. `system` is for the error. */
export async function startDiffMaker(cwd: string, system: string): Promise<DiffMaker> {
  let otherVersion: string | undefined;
  for (const python of pythonCandidates()) {
    const maker = new DiffMaker(python, cwd);
    const answer = await maker.call<{ version?: string; isKnown: boolean }>("version").catch(() => undefined);
    if (answer?.result.isKnown) return maker;
    maker.stop();
    otherVersion ??= answer?.result.version;
  }
  const found = otherVersion ? `the installed version is ${otherVersion}` : "it is not installed";
  throw new RbtoolsMissing(`Posting from ${system} needs RBTools 7, and ${found}. ${HOW_TO_INSTALL}`);
}
