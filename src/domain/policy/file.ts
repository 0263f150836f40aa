import { decodeText } from "../text/decode.ts";
import { isTooLarge, MAX_FILE_BYTES, TOO_LARGE } from "./limits.ts";

/**
 * Reads a policy file in any supported encoding. `guessed` is true if the encoding had to be guessed. Throws
 * if the file is too large, or is not text.
 */
export async function readPolicyFile(file: Blob): Promise<{ text: string; guessed: boolean }> {
  if (file.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  const decoded = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (isTooLarge(decoded.text)) throw new Error(TOO_LARGE);
  return decoded;
}
