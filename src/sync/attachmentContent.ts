import { HttpError, NetworkError, type Transport } from "../api/index.ts";
import { detectFormat, type FileFormat, HEAD_BYTES } from "../domain/attachments/fileKind.ts";
import { formatSize } from "../domain/text/size.ts";

/** The same as the limit on uploads. A larger file can still be downloaded. */
export const MAX_SHOWN_BYTES = 50 * 2 ** 20;

export interface AttachmentContent extends FileFormat {
  /** The whole file. For video and sound it is only the start, since the player streams those itself. */
  bytes: Uint8Array<ArrayBuffer>;
  /** Set in place of the bytes, for a picture on another host, which the page may show but not read. */
  displayAddress?: string;
}

function tooLarge(): Error {
  return new Error(`It is over the limit of ${formatSize(MAX_SHOWN_BYTES)} for showing a file.`);
}

function asNetworkError(cause: unknown): never {
  throw new NetworkError(cause);
}

/**
 * Downloads an uploaded file and finds its format. The API does not give a file's size, so this stops reading as
 * soon as the size is known to be over the limit.
 */
export async function readAttachmentContent(
  transport: Transport,
  address: string,
  filename: string,
  signal?: AbortSignal,
): Promise<AttachmentContent> {
  const response = await transport(address, { signal }).catch(asNetworkError);
  if (!response.ok || !response.body)
    throw new HttpError(`The server answered ${response.status} in place of the file.`, response);
  const reader = response.body.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const readPast = async (wanted: number): Promise<Uint8Array<ArrayBuffer>> => {
    while (size <= wanted) {
      const { value } = await reader.read().catch(asNetworkError);
      if (!value) break;
      chunks.push(value);
      size += value.length;
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  };
  try {
    const head = await readPast(HEAD_BYTES);
    const format = detectFormat(head, filename);
    if (format.kind === "video" || format.kind === "audio") return { ...format, bytes: head };
    if (Number(response.headers.get("Content-Length")) > MAX_SHOWN_BYTES) throw tooLarge();
    const bytes = await readPast(MAX_SHOWN_BYTES);
    if (bytes.length > MAX_SHOWN_BYTES) throw tooLarge();
    return { ...format, bytes };
  } finally {
    reader.cancel().catch(() => {});
  }
}
