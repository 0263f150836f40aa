import {
  type RequestStatus,
  type Review,
  readText,
  type StatusUpdate,
  type TypedText,
  textFields,
} from "../api/index.ts";
import { sameContent } from "../workflows/outbox/edit.ts";
import { putQuery } from "./client.ts";
import { explainRefusal } from "./permissions.ts";
import { loadRequest, recheckRequest, refreshRequest, requestQuery } from "./request.ts";
import { server } from "./server.ts";
import { me } from "./session.ts";
import { unsent } from "./unsent/store.ts";

/** Much larger than a screenshot or a design document, and small enough to pass through the proxy quickly. */
const MAX_UPLOAD_BYTES = 50 * 2 ** 20;

export function checkUploadSize(file: File): void {
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  if (file.size > MAX_UPLOAD_BYTES) throw new Error(`${file.name} is over the limit of 50 MiB.`);
}

export async function setStatus(id: number, status: RequestStatus, description?: TypedText): Promise<void> {
  const form = { status, ...(description && textFields("close_description", description)) };
  await server.at("review_request", { review_request_id: id }).update(form).catch(explainRefusal("status"));
  await refreshRequest(id);
}

/**
 * The server takes a new description as a second closing, which would close a request that has been reopened. So this
 * reads before it writes. `key` names the unsent text.
 */
export async function editCloseDescription(id: number, status: RequestStatus, key: string): Promise<void> {
  const edit = unsent.get(key);
  if (!edit) return;
  const current = putQuery(requestQuery(id).queryKey, await loadRequest(id));
  if (current.status !== status) throw new Error("The request has been reopened in the meantime.");
  const theirs = readText(current, "close_description");
  if (sameContent(theirs, edit.content)) return;
  if (theirs.text && !sameContent(theirs, edit.base)) {
    unsent.update(key, { base: theirs });
    throw new Error(`It was changed elsewhere to “${theirs.text}”. Save again to replace that.`);
  }
  await setStatus(id, status, edit.content);
}

export async function deleteRequest(id: number): Promise<void> {
  await server.at("review_request", { review_request_id: id }).delete().catch(explainRefusal("delete"));
}

/** Asks for a check to be run, and returns it as it is then. */
export async function runCheck(id: number, { links }: StatusUpdate): Promise<StatusUpdate> {
  try {
    return await server.link(links.self).update({ state: "request-run" }).catch(explainRefusal("check"));
  } finally {
    // A refusal can mean that somebody else has started it.
    await recheckRequest(id).catch(() => {});
  }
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
