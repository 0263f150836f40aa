import { queryOptions } from "@tanstack/react-query";
import { type FileAttachment, hasStatus, NetworkError } from "../api/index.ts";
import { requestPath } from "../domain/address.ts";
import { kindByName } from "../domain/attachments/fileKind.ts";
import { MINUTE } from "../domain/time.ts";
import { type AttachmentContent, readAttachmentContent } from "../sync/attachmentContent.ts";
import { queryClient } from "./client.ts";
import { mutableDataOptions, repositoryQuery, requestKey, requestQuery } from "./request.ts";
import { server } from "./server.ts";

/** A diff's binary files are attachments too, but the API lists them under the repository. */
async function findInDiffs(requestId: number, attachmentId: number): Promise<FileAttachment | undefined> {
  const { links } = await queryClient.ensureQueryData(requestQuery(requestId));
  const list = (await queryClient.fetchQuery(repositoryQuery(links.repository)))?.links.diff_file_attachments;
  const found = list && (await server.link(list).item(attachmentId).find())?.toJSON();
  return found?.absolute_url.includes(requestPath(requestId)) ? found : undefined;
}

/** An attachment that the request does not list: a removed one, or a binary file of a diff. */
export const attachmentQuery = (requestId: number, attachmentId: number) =>
  queryOptions({
    queryKey: [...requestKey(requestId), "attachment", attachmentId],
    queryFn: async (): Promise<FileAttachment> => {
      const list = server.at("review_request_file_attachments", { review_request_id: requestId });
      try {
        return (await list.item(attachmentId).get()).toJSON();
      } catch (error) {
        const found = hasStatus(error, 404) && (await findInDiffs(requestId, attachmentId));
        if (!found) throw error;
        return found;
      }
    },
    ...mutableDataOptions,
  });

export function attachmentAddress(attachment: FileAttachment): string {
  return server.locate(attachment.absolute_url);
}

/** Without Slipway's proxy, a site that keeps its uploads on another host lets only an image element load them. */
async function pictureOnOtherHost(attachment: FileAttachment, error: unknown): Promise<AttachmentContent> {
  if (!(error instanceof NetworkError) || kindByName(attachment.filename) !== "picture") throw error;
  const image = Object.assign(new Image(), { src: attachmentAddress(attachment) });
  await image.decode().catch(() => Promise.reject(error));
  return { kind: "picture", type: attachment.mimetype, bytes: new Uint8Array(), displayAddress: image.src };
}

/** An attachment's content never changes. It can be large, so it stays in memory briefly and never on disk. */
export const attachmentContentQuery = (attachment: FileAttachment) =>
  queryOptions({
    queryKey: ["attachmentContent", attachment.id],
    queryFn: ({ signal }): Promise<AttachmentContent> =>
      readAttachmentContent(fetch, attachmentAddress(attachment), attachment.filename, signal).catch(
        (error) => pictureOnOtherHost(attachment, error),
      ),
    staleTime: Infinity,
    gcTime: 2 * MINUTE,
    structuralSharing: false,
  });
