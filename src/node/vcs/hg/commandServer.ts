import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { Socket } from "node:net";
import { MAX_OUTPUT_BYTES, type RunResult } from "../run.ts";

/**
 * How long an idle process is kept. One job reuses it; the next starts a new one, which rereads the settings.
 */
const IDLE_MS = 3000;
/** Each message starts with one letter, which names its channel, and a 32-bit length. */
const HEADER_BYTES = 5;

interface Message {
  channel: string;
  data: Buffer;
  /** The size of `data`. On the input channels (I and L), the most bytes that Mercurial wants to read. */
  length: number;
}

interface Session {
  child: ChildProcessWithoutNullStreams;
  messages: AsyncGenerator<Message>;
  /** Resolves when the process ends, with the error to report if a command was running. */
  ended: Promise<Error>;
}

/**
 * Runs commands one after another in a single `hg serve --cmdserver` process, and stops it when it is idle.
 * Starting Python takes ten times as long as most commands, and a landing runs dozens.
 */
export class CommandServer {
  readonly #options: { cwd: string; env: NodeJS.ProcessEnv };
  #session: Session | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #idle: NodeJS.Timeout | undefined;

  constructor(cwd: string, env: NodeJS.ProcessEnv) {
    this.#options = { cwd, env: { ...process.env, ...env } };
  }

  run(args: string[], input: string | Uint8Array = "", signal?: AbortSignal): Promise<RunResult> {
    const result = this.#queue.then(() => this.#runNow(args, Buffer.from(input), signal));
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Resolves when the process is gone. A later command starts another. */
  async close(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;
    if (!session) return;
    keepNodeAlive(session, true);
    session.child.stdin.end();
    await session.messages.return(undefined);
    await session.ended;
  }

  async #runNow(args: string[], input: Buffer, signal?: AbortSignal): Promise<RunResult> {
    signal?.throwIfAborted();
    // The protocol separates arguments with NUL, so none may contain one.
    if (args.some((arg) => arg.includes("\0")))
      throw new Error("An argument for hg contains a NUL character.");
    clearTimeout(this.#idle);
    this.#session ??= this.#start();
    const session = this.#session;
    keepNodeAlive(session, true);
    const stop = (): void => {
      session.child.kill();
      // A hook that is still running would keep this pipe open, and we would wait for it.
      session.child.stderr.destroy();
    };
    signal?.addEventListener("abort", stop);
    try {
      const result = await runCommand(session, args, input);
      signal?.throwIfAborted();
      keepNodeAlive(session, false);
      this.#idle = setTimeout(() => void this.close(), IDLE_MS).unref();
      return result;
    } catch (error) {
      await this.close();
      throw signal?.aborted ? signal.reason : error;
    } finally {
      signal?.removeEventListener("abort", stop);
    }
  }

  #start(): Session {
    const child = spawn("hg", ["serve", "--cmdserver=pipe"], { ...this.#options, windowsHide: true });
    let stderr = "";
    child.stderr.on("data", (chunk) => {
      stderr += chunk;
    });
    // A write fails only if the process has ended, which `ended` reports.
    child.stdin.on("error", () => {});
    const ended = new Promise<Error>((resolve) => {
      child.on("error", (error: NodeJS.ErrnoException) =>
        resolve(
          error.code === "ENOENT" ? new Error('The program "hg" is not installed, or not on PATH.') : error,
        ),
      );
      child.on("close", () =>
        resolve(new Error(`hg failed: ${stderr.trim() || "it stopped without saying why."}`)),
      );
    });
    return { child, ended, messages: readMessages(child.stdout) };
  }
}

/** Sends one command, answers its requests for input, and collects its output until the exit code arrives. */
async function runCommand(
  { child, messages, ended }: Session,
  args: string[],
  input: Buffer,
): Promise<RunResult> {
  const send = (data: Buffer): void => {
    const length = Buffer.alloc(4);
    length.writeUInt32BE(data.length);
    child.stdin.write(Buffer.concat([length, data]));
  };
  child.stdin.write("runcommand\n");
  send(Buffer.from(args.join("\0")));

  const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
  let [size, unread] = [0, input];
  for (let next = await messages.next(); !next.done; next = await messages.next()) {
    const { channel, data, length } = next.value;
    size += data.length;
    if (size > MAX_OUTPUT_BYTES) throw new Error(`hg printed more than ${MAX_OUTPUT_BYTES / 2 ** 20} MiB.`);
    if (channel === "o") stdout.push(data);
    if (channel === "e") stderr.push(data);
    if (channel === "I" || channel === "L") {
      const end = Math.min(length, (channel === "L" && unread.indexOf("\n") + 1) || unread.length);
      send(unread.subarray(0, end));
      unread = unread.subarray(end);
    }
    if (channel === "r") {
      return {
        code: data.readInt32BE(),
        stdout: Buffer.concat(stdout),
        stderr: Buffer.concat(stderr).toString(),
      };
    }
  }
  throw await ended;
}

/** Splits the process's output into messages. Skips the first, which is a greeting. */
async function* readMessages(output: AsyncIterable<Buffer>): AsyncGenerator<Message> {
  let chunks: Buffer[] = [];
  let [size, needed, hasSeenGreeting] = [0, HEADER_BYTES, false];
  for await (const chunk of output) {
    chunks.push(chunk);
    size += chunk.length;
    if (size < needed) continue;
    let buffer = Buffer.concat(chunks);
    for (needed = HEADER_BYTES; buffer.length >= needed; needed = HEADER_BYTES) {
      const [channel, length] = [buffer.toString("latin1", 0, 1), buffer.readUInt32BE(1)];
      if (!/[oerdIL]/.test(channel) || (!hasSeenGreeting && length > 1024)) {
        throw new Error(`hg printed something unexpected: ${buffer.toString("utf8", 0, 200).trim()}`);
      }
      needed += channel === "I" || channel === "L" ? 0 : length;
      if (buffer.length < needed) break;
      if (hasSeenGreeting) yield { channel, length, data: buffer.subarray(HEADER_BYTES, needed) };
      hasSeenGreeting = true;
      buffer = buffer.subarray(needed);
    }
    [chunks, size] = [[buffer], buffer.length];
  }
}

/** An idle hg process must not stop Node from exiting. It then ends by itself, because its input closes. */
function keepNodeAlive({ child }: Session, keepAlive: boolean): void {
  for (const handle of [child, ...([child.stdin, child.stdout, child.stderr] as Socket[])]) {
    if (keepAlive) handle.ref();
    else handle.unref();
  }
}
