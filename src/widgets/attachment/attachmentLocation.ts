import { type AttachmentComment, idOf } from "../../api/index.ts";
import type { AttachmentLocation } from "../../workflows/outbox/edit.ts";

/** The keys of `extra_data` in which the server's pages keep a picture's region and a text's lines. */
const PART_KEYS = ["x", "y", "width", "height", "beginLineNum", "endLineNum", "viewMode"];

export function attachmentLocation({ links, link_text, extra_data }: AttachmentComment): AttachmentLocation {
  const older = links.diff_against_file_attachment;
  const part = PART_KEYS.flatMap((key) => {
    const value = extra_data[key];
    return typeof value === "string" || typeof value === "number" ? [[key, value] as const] : [];
  });
  return {
    kind: "file_attachment",
    attachmentId: Number(idOf(links.file_attachment)),
    diffAgainstId: older && Number(idOf(older)),
    name: link_text,
    extraData: part.length > 0 ? Object.fromEntries(part) : undefined,
  };
}
