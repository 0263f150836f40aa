import { type RequestStatus, type Review, type TypedText, textFields } from "../api/index.ts";
import { refreshRequest } from "./request.ts";
import { server } from "./server.ts";
import { me } from "./session.ts";

/** Much larger than a screenshot or a design document, and small enough to pass through the proxy quickly. */
const MAX_UPLOAD_BYTES = 50 * 2 ** 20;

export function checkUploadSize(file: File): void {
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

export async function removeAttachment(id: number, attachmentId: number): Promise<void> {
  await server.at("review_request_file_attachments", { review_request_id: id }).item(attachmentId).delete();
  await refreshRequest(id);
}

/** Undoes a removal that is not published yet. */
export async function restoreAttachment(id: number, attachmentId: number): Promise<void> {
  const attachments = server.at("review_request_file_attachments", { review_request_id: id });
  await attachments.item(attachmentId).update({ pending_deletion: false });
  await refreshRequest(id);
}

/** Stores a picture for use in a text, and returns its URL. */
export async function uploadPicture(path: File): Promise<string> {
  checkUploadSize(path);
  const saved = await server
    .at("user_file_attachments", { username: me() ?? "" })
    .create({ path })
    .save();
  return saved.absolute_url;
}
