import {
  type FileAttachment,
  type RequestStatus,
  type Review,
  type TypedText,
  textFields,
} from "../api/index.ts";
import { queryClient } from "./client.ts";
import { type DraftDetail, draftQuery, refreshRequest, updateDraft } from "./request.ts";
import { server } from "./server.ts";
import { me } from "./session.ts";

/** Much larger than a screenshot or a design document, and small enough to pass through the proxy quickly. */
const MAX_UPLOAD_BYTES = 50 * 2 ** 20;

/**
 * The server does not say which attachments a draft added, so we store the draft's ID under this key in each
 * attachment's `extra_data`.
 */
const ADDED_BY_KEY = "slipway_draft_v1";

function checkSize(file: File): void {
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  if (file.size > MAX_UPLOAD_BYTES) throw new Error(`${file.name} is over the limit of 50 MiB.`);
}

export async function setStatus(id: number, status: RequestStatus, description?: TypedText): Promise<void> {
  const form = { status, ...(description && textFields("close_description", description)) };
  await server.at("review_request", { review_request_id: id }).update(form);
  await refreshRequest(id);
}

export async function withdrawShipIt(id: number, review: Review): Promise<void> {
  await server.link(review.links.self).update({ ship_it: false });
  await refreshRequest(id);
}

export function isAddedBy(draft: DraftDetail, attachment: FileAttachment): boolean {
  return attachment.extra_data[ADDED_BY_KEY] === draft.id;
}

export async function addAttachments(id: number, files: File[]): Promise<void> {
  files.forEach(checkSize);
  const draft = await updateDraft(id, {});
  const list = server.at("review_request_file_attachments", { review_request_id: id });
  try {
    for (const path of files) await list.create({ path, extra_data: { [ADDED_BY_KEY]: draft.id } }).save();
  } finally {
    await queryClient.invalidateQueries({ queryKey: draftQuery(id).queryKey });
  }
}

export async function removeAttachment(id: number, attachmentId: number): Promise<void> {
  await server.at("review_request_file_attachments", { review_request_id: id }).item(attachmentId).delete();
  await refreshRequest(id);
}

/** Stores a picture for use in a text, and returns its URL. */
export async function uploadPicture(path: File): Promise<string> {
  checkSize(path);
  const saved = await server
    .at("user_file_attachments", { username: me() ?? "" })
    .create({ path })
    .save();
  return saved.absolute_url;
}
