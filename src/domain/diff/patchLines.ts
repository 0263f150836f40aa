import { asByteText, decode } from "./encoding.ts";

/** Room for two file names of the server's maximum length, 1,024 characters, with every byte escaped. */
const MAX_HEADER_LENGTH = 10_000;

/** A patch's lines, read one at a time. Its structure is ASCII, whatever encoding its files are in. */
export class PatchLines {
  /** The index of the current line. */
  at = 0;
  /** The offset in bytes of the current line. */
  offset = 0;
  readonly bytes: Uint8Array;
  readonly encoding: string | undefined;
  readonly #lines: string[];

  constructor(bytes: Uint8Array, encoding: string | undefined) {
    this.bytes = bytes;
    this.encoding = encoding;
    this.#lines = asByteText(bytes).split("\n");
    if (this.#lines.at(-1) === "") this.#lines.pop();
  }

  /** The current line or a later one, undecoded. */
  peek(ahead = 0): string | undefined {
    return this.#lines[this.at + ahead];
  }

  /** The current line's bytes, if any of them is outside ASCII. */
  wideBytes(): Uint8Array | undefined {
    const line = this.peek() ?? "";
    return /[\u0080-\uffff]/.test(line)
      ? this.bytes.subarray(this.offset, this.offset + line.length)
      : undefined;
  }

  /** The current line as text. */
  text(): string {
    const nonAsciiBytes = this.wideBytes();
    return nonAsciiBytes ? decode(nonAsciiBytes, this.encoding) : (this.peek() ?? "");
  }

  /** The current line as text, cut to a length that no real header reaches, so that patterns stay quick. */
  header(): string {
    return this.text().slice(0, MAX_HEADER_LENGTH);
  }

  advance(): void {
    this.offset = Math.min(this.bytes.length, this.offset + (this.peek()?.length ?? 0) + 1);
    this.at++;
  }
}
