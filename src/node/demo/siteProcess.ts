import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { lastLines, PYTHON_ENVIRONMENT } from "./python.ts";
import { pythonScript, type ReviewBoard } from "./reviewBoard.ts";

const READY = /^Serving (http:\S+)$/;

export interface StartOptions {
  /** The preferred port. If it is busy, any free one is used. */
  port?: number;
  /** Runs in place of serve.py, with the same arguments. */
  script?: string;
  env?: Record<string, string>;
  signal?: AbortSignal;
}

export interface SiteProcess {
  url: URL;
  /** Resolves when the server has exited, with the last lines of its error output. */
  ended: Promise<string>;
  stop(): Promise<void>;
}

/** Serves a site on loopback. The server ends when its standard input closes, so it never outlives us. */
export async function startSite(
  { python }: ReviewBoard,
  folder: string,
  options: StartOptions = {},
): Promise<SiteProcess> {
  const { port = 0, script = pythonScript("serve.py"), env, signal } = options;
  signal?.throwIfAborted();
  const child = spawn(python, [script, folder, String(port)], {
    env: { ...process.env, ...PYTHON_ENVIRONMENT, ...env },
    // Keep Ctrl-C from reaching the server, so that running calls can finish before we stop it.
    detached: process.platform !== "win32",
  });
  let errors = "";
  child.stderr.on("data", (chunk) => {
    errors = `${lastLines(errors + chunk)}\n`;
  });
  const ended = once(child, "close").then(() => errors.trim());

  async function stop(): Promise<void> {
    child.stdin.destroy();
    await ended;
  }

  signal?.addEventListener("abort", stop);
  try {
    for await (const line of createInterface(child.stdout)) {
      const address = READY.exec(line)?.[1];
      if (address) return { url: new URL(address), ended, stop };
    }
  } finally {
    signal?.removeEventListener("abort", stop);
    child.stdout.resume();
  }
  const output = await ended;
  signal?.throwIfAborted();
  throw new Error(`Review Board did not start:\n${output}`);
}
