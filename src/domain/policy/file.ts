import { decodeText } from "../text/decode.ts";
import { isTooLarge, MAX_FILE_BYTES, TOO_LARGE } from "./limits.ts";

/** The text of a policy file, however it was saved. Throws for one that is too large, or is not text. */
export async function readPolicyFile(file: Blob): Promise<{ text: string; guessed: boolean }> {
  if (file.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
  const decoded = decodeText(new Uint8Array(await file.arrayBuffer()));
  if (isTooLarge(decoded.text)) throw new Error(TOO_LARGE);
  return decoded;
}
