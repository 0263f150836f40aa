import { decodeBytes, detectUnicode } from "../text/decode.ts";
import { PatchError } from "./patch.ts";

/** What Review Board reads a file as when it is not UTF-8 and its repository names no encoding. */
const FALLBACK_ENCODING = "iso-8859-15";

const LF = 10;
const CR = 13;
const decoders = new Map<string, TextDecoder>();

/** The text, or undefined if the bytes are not valid in this encoding. */
export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    decoders.set(encoding, decoder);
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Decodes as the server does: as UTF-8 if possible, and otherwise in the repository's encoding. */
export function decode(bytes: Uint8Array, encoding: string = FALLBACK_ENCODING): string {
  return (
    decodeStrictly(bytes, "utf-8") ??
    decodeStrictly(bytes, encoding) ??
    new TextDecoder(FALLBACK_ENCODING).decode(bytes)
  );
}

/** One character for each byte, so that offsets in the text are offsets in the bytes. */
export function asByteText(bytes: Uint8Array): string {
  return new TextDecoder("latin1").decode(bytes);
}

function toUtf8(wide: Uint8Array): Uint8Array {
  try {
    return new TextEncoder().encode(decodeBytes(wide).text);
  } catch (error) {
    throw new PatchError(`This is not a patch. ${(error as Error).message}`);
  }
}

/**
 * Undoes what editors and shells do to a saved patch: UTF-16, a byte-order mark, and CRLF or CR on
 * every line. A patch whose own headers end in LF is left alone, since its CRs belong to the files.
 */
export function cleanPatch(input: Uint8Array): Uint8Array {
  const isUtf16Or32 = (detectUnicode(input) ?? "utf-8") !== "utf-8";
  let bytes = isUtf16Or32 ? toUtf8(input) : input;
  while (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  if (!bytes.includes(CR)) return bytes;
  if (!bytes.includes(LF)) return bytes.map((byte) => (byte === CR ? LF : byte));
  const header = /(?:^|\n)(?:diff |Index: |={3,4} |--- )[^\n]*/.exec(asByteText(bytes))?.[0];
  return header?.endsWith("\r") ? bytes.filter((byte, at) => byte !== CR || bytes[at + 1] !== LF) : bytes;
}
