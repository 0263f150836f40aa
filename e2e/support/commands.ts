// Runs `slipway` and other programs for a test, isolated from the developer's own settings.

import { join } from "node:path";
import { execa, type ResultPromise } from "execa";
import { packagePath } from "../../src/node/packagePath.ts";

export const SLIPWAY = packagePath("bin/slipway.js");

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
  /** Starts the program in its own process group, so that a test can signal the group as Ctrl-C does. */
  detached?: boolean;
}

/** Await it for `exitCode`, `stdout` and `stderr`. It does not throw when the program fails. */
export type Run = ResultPromise<{ reject: false }>;

export interface RunningApp {
  /** The address that the command printed, including its fragment if there is one. */
  url: string;
  process: Run;
  /** Everything that it has printed so far. */
  output(): string;
  stop(): Promise<void>;
}

/** Runs a program with `home` as the user's home, so that it sees nobody's settings or saved sessions. */
export function runAtHome(home: string, program: string, args: string[], options: RunOptions = {}): Run {
  const folders = { CONFIG: ".config", CACHE: ".cache", DATA: ".local/share", STATE: ".local/state" };
  const env = {
    HOME: home,
    USERPROFILE: home,
    ...Object.fromEntries(
      Object.entries(folders).map(([name, path]) => [`XDG_${name}_HOME`, join(home, path)]),
    ),
    GIT_CONFIG_NOSYSTEM: "1",
    RBTOOLS_CONFIG_PATH: undefined,
    SLIPWAY_SERVER: undefined,
    SLIPWAY_CACHE_DIR: undefined,
    FORCE_COLOR: undefined,
    ...options.env,
  };
  return execa(program, args, { cwd: home, input: "", ...options, env, reject: false }) as Run;
}

/** Waits until `serve`, `open` or `demo` has printed its address and the rest of its start-up message. */
export function whenServing(process: Run): Promise<RunningApp> {
  let output = "";
  async function stop(): Promise<void> {
    process.kill();
    await process;
  }
  return new Promise((resolve, reject) => {
    for (const stream of [process.stdout, process.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        const url = /Slipway is at (\S+)\n.*Ctrl-C/s.exec(output)?.[1];
        if (url) resolve({ url, process, output: () => output, stop });
      });
    }
    void process.then(() => reject(new Error(`slipway ended without serving:\n${output}`)));
  });
}
