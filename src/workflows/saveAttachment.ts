import type { CallOptions, FileAttachment, ReviewBoardServer } from "../api/index.ts";
import { ADDED_BY_KEY } from "../domain/attachments/drafts.ts";

export interface NewAttachment {
  requestId: number;
  draftId: number;
  file: File;
  /** The server uses the file's name if there is no caption. */
  caption?: string;
  /** Makes the file a new revision of the attachment with this history. */
  historyId?: number;
}

/** Uploads a file to a request's draft. */
export function saveAttachment(
  server: ReviewBoardServer,
  { requestId, draftId, file, caption, historyId }: NewAttachment,
  options?: CallOptions,
): Promise<FileAttachment> {
  return server
    .at("review_request_file_attachments", { review_request_id: requestId })
    .create({ path: file, caption, attachment_history: historyId, extra_data: { [ADDED_BY_KEY]: draftId } })
    .save({}, options);
}
