// Uploads attachments to a draft, one at a time, and reports how far each has got.

import { type FileAttachment, ReviewBoardServer, type Transport } from "../api/index.ts";
import { createStore } from "../domain/store.ts";
import { saveAttachment } from "../workflows/saveAttachment.ts";
import { describeProblem } from "./problem.ts";
import { refreshRequest, updateDraft } from "./request.ts";
import { checkUploadSize } from "./requestActions.ts";
import { server } from "./server.ts";

export interface Upload {
  id: number;
  requestId: number;
  file: File;
  /** The attachment of which this is a new revision. */
  revises?: FileAttachment;
  /** From 0 to 1. Undefined while it waits for its turn. */
  progress?: number;
  /** Why it failed. It then stays in the list, to be tried again or dismissed. */
  problem?: string;
  stop: AbortController;
}

export const uploads = createStore<Upload[]>([]);

let lastId = 0;
let queue = Promise.resolve();

function update(id: number, change: Partial<Upload>): void {
  uploads.set(uploads.get().map((upload) => (upload.id === id ? { ...upload, ...change } : upload)));
}

/** Cancels an upload, or dismisses one that failed. */
export function dropUpload({ id, stop }: Upload): void {
  stop.abort();
  uploads.set(uploads.get().filter((upload) => upload.id !== id));
}

/** `fetch` cannot report how much of a body it has sent, and XMLHttpRequest can. */
function withProgress(report: (progress: number) => void): Transport {
  return (url, { method = "POST", headers, body, signal }) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const call = new XMLHttpRequest();
      call.open(method, url);
      for (const [name, value] of new Headers(headers)) call.setRequestHeader(name, value);
      call.upload.onprogress = ({ loaded, total }) => report(loaded / total);
      call.onload = () => {
        const kept = ["Content-Type", "Retry-After"].flatMap((name): [string, string][] => {
          const value = call.getResponseHeader(name);
          return value ? [[name, value]] : [];
        });
        const { status, statusText } = call;
        resolve(new Response(call.responseText || null, { status, statusText, headers: kept }));
      };
      call.onerror = () => reject(new TypeError("The upload was interrupted."));
      call.onabort = () => reject(signal?.reason);
      signal?.addEventListener("abort", () => call.abort());
      call.send(body as Blob);
    });
}

/** A dropped folder looks like a file until it is read. */
async function checkReadable(file: File): Promise<void> {
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new Error(`${file.name} cannot be read. If it is a folder, attach the files in it.`);
    });
}

async function send({ id, requestId, file, revises, stop: { signal } }: Upload): Promise<void> {
  await checkReadable(file);
  checkUploadSize(file);
  update(id, { progress: 0 });
  const draft = await updateDraft(requestId, {});
  const transport = withProgress((progress) => update(id, { progress }));
  const attachment = {
    requestId,
    draftId: draft.id,
    file,
    historyId: revises?.attachment_history_id ?? undefined,
    // The server uses the file's name if there is no caption.
    caption: revises?.caption === revises?.filename ? undefined : revises?.caption,
  };
  try {
    const uploader = new ReviewBoardServer({ url: server.url, root: server.root, transport });
    await saveAttachment(uploader, attachment, { signal });
  } finally {
    // The server may have the file even if its answer was lost.
    await refreshRequest(requestId);
  }
}

/** Adds files to the request's draft. It never fails: each failure is reported in `uploads`. */
export function attachFiles(requestId: number, files: File[], revises?: FileAttachment): void {
  for (const file of files) {
    const upload: Upload = { id: ++lastId, requestId, file, revises, stop: new AbortController() };
    uploads.set([...uploads.get(), upload]);
    queue = queue.then(async () => {
      try {
        upload.stop.signal.throwIfAborted();
        await send(upload);
        dropUpload(upload);
      } catch (error) {
        update(upload.id, { problem: describeProblem(error) });
      }
    });
  }
}

/** Creates an unpublished request with no repository, starts to upload its files, and returns its ID. */
export async function createWithAttachments(files: File[]): Promise<number> {
  for (const file of files) {
    await checkReadable(file);
    checkUploadSize(file);
  }
  const { id } = await server.at("review_requests").create().save();
  // The author can still write a summary, so a failure here must not lead them to create a second request.
  await updateDraft(id, { summary: files[0]?.name }).catch(() => undefined);
  attachFiles(id, files);
  return id;
}

addEventListener("beforeunload", (event) => {
  if (uploads.get().some(({ problem }) => !problem)) event.preventDefault();
});
