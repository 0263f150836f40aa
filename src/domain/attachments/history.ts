import type { FileAttachment } from "../../api/types.ts";

/**
 * Groups attachments into the revisions of each file, oldest first. The files are in the order of their first
 * upload. An attachment from before the server had revisions is a group of its own.
 */
export function groupRevisions(attachments: FileAttachment[]): FileAttachment[][] {
  const groups = new Map<number, FileAttachment[]>();
  const distinct = new Map(attachments.map((each) => [each.id, each]));
  for (const each of [...distinct.values()].sort((a, b) => a.id - b.id)) {
    const history = each.attachment_history_id ?? -each.id;
    groups.set(history, [...(groups.get(history) ?? []), each]);
  }
  return [...groups.values()];
}

export function attachmentName({ caption, filename }: FileAttachment): string {
  return caption || filename;
}

/** Whether it is a version of a binary file in a diff. Such versions have no history and no revision numbers. */
export function isFromDiff(attachment: FileAttachment): boolean {
  return Boolean(attachment.repository_file_path);
}

/**
 * Whether a comment may be added. False for the repository's own version of a binary file in a diff: the API
 * would accept the comment, but Review Board's diff page expects the commented version to be one that a diff
 * added.
 */
export function takesComments(attachment: FileAttachment): boolean {
  return !isFromDiff(attachment) || attachment.links.added_in_filediff !== undefined;
}
