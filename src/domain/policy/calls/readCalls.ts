// Reads a file of calls as a stream, in the browser and in Node. Its content tells its format, not its name.

import { detectUnicode } from "../../text/decode.ts";
import type { CallLog } from "./callLog.ts";
import { parseHar } from "./har.ts";
import { parseLine } from "./lines.ts";

/** About 20 million lines, after unpacking. */
const MAX_LOG_BYTES = 4 * 2 ** 30;
const LOG_TOO_LARGE = `It is larger than ${MAX_LOG_BYTES / 2 ** 30} GiB, which is the limit.`;

/** A HAR file has to be parsed whole. */
const MAX_HAR_LENGTH = 256 * 2 ** 20;

/** Web servers refuse a request line of more than 8 KiB. */
const MAX_LINE_LENGTH = 64 * 1024;

/** Enough to tell the compression and the encoding. */
const HEAD_BYTES = 512;

const OTHER_ARCHIVES = { zip: "PK\x03\x04", bzip2: "BZh", xz: "\xfd7zXZ", zstd: "\x28\xb5\x2f\xfd" };

type Bytes = Uint8Array<ArrayBuffer>;
type Chunks = AsyncIterable<Bytes>;

export interface CallFile {
  name: string;
  /** In bytes, if it is known before reading. */
  size?: number;
  chunks: Chunks;
}

/** Safari cannot iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Bytes>): Chunks {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

/** Returns the first bytes, and all the chunks again from the start. */
async function peek(chunks: Chunks): Promise<[Bytes, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Bytes[] = [];
  const head: number[] = [];
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(next.value);
    head.push(...next.value.subarray(0, HEAD_BYTES));
  }
  async function* again(): Chunks {
    yield* taken;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [Uint8Array.from(head), again()];
}

async function* gunzip(chunks: Chunks): Chunks {
  const iterator = chunks[Symbol.asyncIterator]();
  const packed = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  try {
    yield* chunksOf(packed.pipeThrough(new DecompressionStream("gzip")));
  } catch {
    throw new Error(
      "It cannot be unpacked. It is cut short, damaged, or several gzip files joined into one.",
    );
  }
}

async function* textOf(file: Chunks): AsyncGenerator<string> {
  let [head, chunks] = await peek(file);
  if (head[0] === 0x1f && head[1] === 0x8b) [head, chunks] = await peek(gunzip(chunks));
  const start = String.fromCharCode(...head);
  const archive = Object.entries(OTHER_ARCHIVES).find(([, mark]) => start.startsWith(mark))?.[0];
  if (archive) throw new Error(`It is packed with ${archive}. Unpack it first: only gzip is read.`);
  const encoding = detectUnicode(head) ?? "utf-8";
  if (encoding.startsWith("utf-32")) throw new Error("It is in UTF-32. Save it as UTF-8.");

  // Methods and API paths are ASCII, so a legacy encoding changes nothing that a policy depends on.
  const decoder = new TextDecoder(encoding);
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_LOG_BYTES) throw new Error(LOG_TOO_LARGE);
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder.decode();
}

async function readHar(
  name: string,
  start: string,
  rest: AsyncIterable<string>,
  log: CallLog,
): Promise<void> {
  let text = start;
  for await (const piece of rest) {
    text += piece;
    if (text.length > MAX_HAR_LENGTH)
      throw new Error(
        `It is larger than ${MAX_HAR_LENGTH / 2 ** 20} MiB, which is the limit for a HAR file.`,
      );
  }
  for (const [index, call] of parseHar(text.trim().replace(/\p{Cc}+$/u, "")).entries()) {
    if (call) log.add(call);
    else log.addUnreadable(`${name}, entry ${index + 1}`);
  }
}

async function readLines(
  name: string,
  start: string,
  rest: AsyncIterable<string>,
  log: CallLog,
): Promise<void> {
  let number = 0;
  const take = (raw: string): void => {
    number++;
    const line = raw.trim();
    if (line === "" || line === "\x1a" || line.startsWith("#")) return;
    const call = raw.length > MAX_LINE_LENGTH ? undefined : parseLine(line);
    if (call) log.add(call);
    else log.addUnreadable(`${name}:${number}`);
  };
  let unfinished = start;
  for await (const piece of rest) {
    // Rotating a log in place leaves zero bytes at its start. A last CR waits, in case an LF follows it.
    const lines = (unfinished + piece).replaceAll("\0", "").split(/\r{0,2}\n|\r(?!\r?$)/);
    unfinished = (lines.pop() ?? "").slice(0, MAX_LINE_LENGTH + 1);
    lines.forEach(take);
  }
  take(unfinished);
}

async function readFile({ name, size = 0, chunks }: CallFile, log: CallLog): Promise<void> {
  if (size > MAX_LOG_BYTES) throw new Error(LOG_TOO_LARGE);
  const text = textOf(chunks);
  let start = "";
  while (start.trim() === "" && start.length < MAX_LINE_LENGTH) {
    const next = await text.next();
    if (next.done) return;
    start += next.value;
  }
  await (start.trimStart().startsWith("{") ? readHar : readLines)(name, start, text, log);
}

/** Adds the calls in an access log, a HAR file or a typed list to `log`. Any of them may be gzipped. */
export async function readCalls(file: CallFile, log: CallLog): Promise<void> {
  try {
    await readFile(file, log);
  } catch (cause) {
    throw new Error(`Could not read ${file.name}. ${(cause as Error).message}`, { cause });
  }
}
