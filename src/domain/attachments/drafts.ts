// Works out which attachments a request's page lists, and what the author's draft does to each.

import type { FileAttachment } from "../../api/types.ts";
import { groupRevisions } from "./history.ts";

/**
 * The server does not say which attachments a draft added, so we store the draft's ID under this key in each
 * attachment's `extra_data`.
 */
export const ADDED_BY_KEY = "slipway_draft_v1";

interface DraftAttachments {
  id: number;
  draft_file_attachments: FileAttachment[];
}

export interface ListedAttachment {
  /** The newest revision. */
  attachment: FileAttachment;
  /** What publishing the draft will do to it. */
  change?: "added" | "revised" | "removed";
}

export function isAddedBy(draft: { id: number }, attachment: FileAttachment): boolean {
  return attachment.extra_data[ADDED_BY_KEY] === draft.id;
}

/**
 * The newest revision of each file, by its history ID. An attachment from before the server had revisions has
 * no history ID, so its own ID, negated, is used.
 */
function newestRevisions(attachments: FileAttachment[]): Map<number, FileAttachment> {
  const newest = groupRevisions(attachments).flatMap((revisions) => revisions.slice(-1));
  return new Map(newest.map((each) => [each.attachment_history_id ?? -each.id, each]));
}

/** Lists each file once. A file keeps its place when it gets a new revision, or is marked for removal. */
export function listAttachments(
  request: { public: boolean; file_attachments: FileAttachment[] },
  draft: DraftAttachments | null,
): ListedAttachment[] {
  // For the author, the server includes the draft's new attachments in the request's list.
  const published = newestRevisions(
    request.file_attachments.filter((each) => !draft || !isAddedBy(draft, each)),
  );
  if (!draft) return [...published.values()].map((attachment) => ({ attachment }));

  const drafted = newestRevisions(draft.draft_file_attachments);
  if (!request.public) return [...drafted.values()].map((attachment) => ({ attachment, change: "added" }));
  return [...new Map([...published, ...drafted])].map(([history, attachment]) => {
    const before = published.get(history);
    if (!drafted.has(history)) return { attachment, change: "removed" };
    if (before?.id === attachment.id) return { attachment };
    return { attachment, change: before ? "revised" : "added" };
  });
}
