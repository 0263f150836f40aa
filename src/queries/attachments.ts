import { queryOptions } from "@tanstack/react-query";
import type { FileAttachment } from "../api/index.ts";
import { MINUTE } from "../domain/time.ts";
import { type AttachmentContent, readAttachmentContent } from "../sync/attachmentContent.ts";
import { mutableDataOptions, requestKey } from "./request.ts";
import { server } from "./server.ts";

/** One attachment by its ID. Only a removed one needs this, since the request lists the others. */
export const attachmentQuery = (requestId: number, attachmentId: number) =>
  queryOptions({
    queryKey: [...requestKey(requestId), "attachment", attachmentId],
    queryFn: async (): Promise<FileAttachment> => {
      const list = server.at("review_request_file_attachments", { review_request_id: requestId });
      return (await list.item(attachmentId).get()).toJSON();
    },
    ...mutableDataOptions,
  });

export function attachmentAddress(attachment: FileAttachment): string {
  return server.locate(attachment.absolute_url);
}

/** An attachment's content never changes. It can be large, so it stays in memory briefly and never on disk. */
export const attachmentContentQuery = (attachment: FileAttachment) =>
  queryOptions({
    queryKey: ["attachmentContent", attachment.id],
    queryFn: ({ signal }): Promise<AttachmentContent> =>
      readAttachmentContent(fetch, attachmentAddress(attachment), attachment.filename, signal),
    staleTime: Infinity,
    gcTime: 2 * MINUTE,
    structuralSharing: false,
  });
