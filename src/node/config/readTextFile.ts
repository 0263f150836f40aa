import { createReadStream } from "node:fs";
import { decodeText } from "../../domain/text/decode.ts";

/** Hundreds of times the size of a real settings file or description. */
const MAX_TEXT_BYTES = 1024 * 1024;

export const READ_FAILURES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission was denied",
};

/** Reads a file, or standard input for "-", and stops as soon as it is too large. */
export async function readBytes(path: string, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      size += chunk.length;
      if (size > maxBytes) throw new Error(`it is larger than ${maxBytes / 2 ** 20} MiB`);
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(
      `Could not read ${path === "-" ? "standard input" : path}: ${READ_FAILURES[code] ?? message}.`,
    );
  }
  return Buffer.concat(chunks);
}

/** Reads a text file in any common encoding, and warns if it had to guess which. */
export async function readTextFile(
  path: string,
  warn: (message: string) => void,
  declaredEncoding?: (bytes: Buffer) => string | undefined,
): Promise<string> {
  const bytes = await readBytes(path, MAX_TEXT_BYTES);
  try {
    const { text, guessed } = decodeText(bytes, declaredEncoding?.(bytes));
    if (guessed) warn(`${path} is not UTF-8, so it was read as Windows-1252.`);
    return text;
  } catch (error) {
    throw new Error(`Could not read ${path}. ${(error as Error).message}`);
  }
}
