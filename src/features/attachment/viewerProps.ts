import type { FileAttachment } from "../../api/index.ts";
import type { AttachmentContent } from "../../sync/attachmentContent.ts";
import type { AttachmentItem } from "../../widgets/attachment/useAttachmentComments.ts";
import type { AttachmentLocation } from "../../workflows/outbox/edit.ts";

export interface LoadedFile extends AttachmentContent {
  attachment: FileAttachment;
}

/** What the page gives to the viewer of each kind of file. */
export interface ViewerProps {
  requestId: number;
  file: LoadedFile;
  /** The revision that `file` is compared with. It is of the same kind. */
  older?: LoadedFile;
  /** All comments on `file` or `older`, including those written on a comparison of revisions. */
  comments: AttachmentItem[];
  /** The location of a new comment on the whole of what is shown. Add `extraData` for a part of it. */
  place: AttachmentLocation;
}
