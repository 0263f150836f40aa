import { queryOptions } from "@tanstack/react-query";
import type { FileAttachment } from "../api/index.ts";
import { decodeStart } from "../domain/text/decode.ts";
import { attachmentAddress } from "./attachments.ts";

/** More than a preview has room for, even in UTF-16. */
const PREVIEW_BYTES = 2048;

/** The start of a text attachment, for its preview. */
export const attachmentStartQuery = (attachment: FileAttachment) =>
  queryOptions({
    queryKey: ["attachmentStart", attachment.id],
    queryFn: async ({ signal }): Promise<string> => {
      const { ok, status, body } = await fetch(attachmentAddress(attachment), { signal });
      if (!ok || !body) throw new Error(`The server answered ${status} in place of the file.`);
      // Not every server accepts a byte range, so this stops reading instead.
      const reader = body.getReader();
      let bytes: number[] = [];
      while (bytes.length < PREVIEW_BYTES) {
        const { value } = await reader.read();
        if (!value) break;
        bytes = [...bytes, ...value.subarray(0, PREVIEW_BYTES - bytes.length)];
      }
      await reader.cancel();
      return decodeStart(Uint8Array.from(bytes));
    },
    staleTime: Infinity,
  });
