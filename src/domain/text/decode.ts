// Decodes text files in the encodings that editors, shells and Windows tools save them in.

export interface DecodedText {
  /** Without a byte-order mark. */
  text: string;
  encoding: string;
  /** The file is not Unicode and names no encoding, so it was read as Windows-1252. Tell the user. */
  guessed: boolean;
}

class DecodeError extends Error {
  override name = "DecodeError";
}

type UnicodeEncoding = "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be";

// UTF-32LE's mark starts with UTF-16LE's, so it comes first.
const BYTE_ORDER_MARKS: [UnicodeEncoding, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Enough to see where the zero bytes of UTF-16 fall. */
const SAMPLE_BYTES = 512;

/**
 * Detects the encoding from a byte-order mark, or UTF-16 without one from the positions of its zero bytes.
 */
export function detectUnicode(bytes: Uint8Array): UnicodeEncoding | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return marked[0];

  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeroShare = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length / (sample.length / 2);
  if (zeroShare(1) > 0.3 && zeroShare(0) < 0.1) return "utf-16le";
  if (zeroShare(0) > 0.3 && zeroShare(1) < 0.1) return "utf-16be";
  return undefined;
}

/** Decodes a file and leaves its line endings alone. `declared` is an encoding that the file itself names. */
export function decodeBytes(bytes: Uint8Array, declared?: string): DecodedText {
  const knownEncoding = detectUnicode(bytes) ?? declared;
  const text = tryDecode(bytes, knownEncoding ?? "utf-8");
  if (text === undefined && knownEncoding)
    throw new DecodeError(`The file is not valid ${knownEncoding.toUpperCase()}.`);

  const decoded =
    text === undefined
      ? { text: tryDecode(bytes, "windows-1252") ?? "", encoding: "windows-1252", guessed: true }
      : { text: text.replace(/^\uFEFF+/, ""), encoding: knownEncoding ?? "utf-8", guessed: false };
  if (decoded.text.includes("\0")) throw new DecodeError("The file holds binary data, not text.");
  return decoded;
}

/** Decodes a file into what a clean copy would hold: LF line endings, and no DOS end-of-file mark. */
export function decodeText(bytes: Uint8Array, declared?: string): DecodedText {
  const decoded = decodeBytes(bytes, declared);
  const text = decoded.text.endsWith("\x1a") ? decoded.text.slice(0, -1) : decoded.text;
  return { ...decoded, text: text.replace(/\r*\n|\r/g, "\n") };
}

/** Decodes the start of a file, which may be cut in the middle of a character. */
export function decodeStart(bytes: Uint8Array): string {
  const encoding = detectUnicode(bytes) ?? "utf-8";
  const validPart = [0, 1, 2, 3]
    .map((droppedBytes) => bytes.subarray(0, bytes.length - droppedBytes))
    .find((part) => tryDecode(part, encoding) !== undefined);
  return decodeText(validPart ?? bytes).text;
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding === "utf-32le");
    // Streaming avoids a shortcut in Node 20 and 22 that reads Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) text += String.fromCodePoint(view.getUint32(at, littleEndian));
  return text;
}
