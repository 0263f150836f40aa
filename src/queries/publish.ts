import {
  ApiError,
  customTextFields,
  ErrorCode,
  isTransient,
  type Reply,
  readText,
  textFields,
} from "../api/index.ts";
import { countTexts } from "../domain/review/threads.ts";
import { type EditTarget, sameContent, type UnsentEdit } from "../workflows/outbox/edit.ts";
import { putQuery, queryClient } from "./client.ts";
import { myRepliesQuery, myReviewQuery } from "./myReview.ts";
import { draftEndpoint, draftQuery, knownDraft, loadDraft, refreshRequest, requestQuery } from "./request.ts";
import { server } from "./server.ts";
import { saveEdit } from "./unsent/editing.ts";
import { flushOutbox } from "./unsent/outbox.ts";
import { saveMyReview } from "./unsent/reviewSlots.ts";
import { unsent } from "./unsent/store.ts";

// Nothing here is ever queued or retried: publishing happens while the user watches, or not at all.

export interface Publication {
  /** The author's draft of the request. */
  draft?: boolean;
  /** My review and replies. */
  review?: boolean;
  shipIt?: boolean;
  /** Without e-mail, which the server allows for drafts and replies. */
  quietly?: boolean;
}

const PARTS: Record<EditTarget["kind"], "draft" | "review" | undefined> = {
  field: "draft",
  caption: "draft",
  body: "review",
  comment: "review",
  reply: "review",
  bodyReply: "review",
  issue: undefined,
  close: undefined,
};

export function belongsTo(requestId: number, what: Publication): (edit: UnsentEdit) => boolean {
  return (edit) => {
    const part = PARTS[edit.target.kind];
    return edit.requestId === requestId && part !== undefined && what[part] === true;
  };
}

/** Open editors count too: what is on screen is what gets published. */
async function sendUnsent(requestId: number, what: Publication): Promise<void> {
  const included = belongsTo(requestId, what);
  for (const key of unsent.keys((edit) => included(edit) && !edit.theirs)) saveEdit(key);
  const failure = await flushOutbox();
  if (unsent.keys(included).length === 0) return;
  throw failure ?? new Error("Some text could not be saved. Mend or discard it, then publish again.");
}

/** Where only the answer was lost, the write has succeeded. */
async function confirmed(write: Promise<unknown>, hasHappened: () => Promise<boolean>): Promise<void> {
  try {
    await write;
  } catch (error) {
    if (!isTransient(error) || !(await hasHappened().catch(() => false))) throw error;
  }
}

function publishReview({ links }: Reply, form: Record<string, unknown>): Promise<void> {
  const endpoint = server.link(links.self);
  return confirmed(endpoint.update({ ...form, public: true }), async () => (await endpoint.get()).public);
}

async function publishDraft(id: number, trivial: boolean | undefined): Promise<void> {
  // A request that was reopened just now has a draft that is not read yet.
  const draft = knownDraft(id) ?? (await loadDraft(id));
  if (!draft) return;
  // Publishing drops a custom field that no extension has registered, so those go to the request itself.
  const request = await queryClient.ensureQueryData(requestQuery(id));
  const custom = customTextFields(draft)
    .filter((field) => !sameContent(readText(request, field), readText(draft, field)))
    .flatMap((field) => Object.entries(textFields(field, readText(draft, field), draft)))
    .map(([name, value]) => [name.replace("extra_data.", ""), value]);
  if (custom.length > 0)
    await server.link(request.links.self).update({ "extra_data:json": Object.fromEntries(custom) });
  try {
    await confirmed(
      draftEndpoint(id).update({ public: true, trivial }),
      async () => !(await draftEndpoint(id).find()),
    );
  } catch (error) {
    const wasAll =
      custom.length > 0 && error instanceof ApiError && error.code === ErrorCode.nothingToPublish;
    if (!wasAll) throw error;
    await draftEndpoint(id).delete();
  }
}

export async function publish(id: number, what: Publication): Promise<void> {
  await sendUnsent(id, what);
  const trivial = what.quietly || undefined;
  try {
    if (what.draft) await publishDraft(id, trivial);
    if (!what.review) return;
    for (const reply of queryClient.getQueryData(myRepliesQuery(id).queryKey) ?? []) {
      if (countTexts(reply) > 0) await publishReview(reply, { trivial });
    }
    // Last, since trying again after a later failure would give a second Ship It.
    const review =
      queryClient.getQueryData(myReviewQuery(id).queryKey) ?? (what.shipIt ? await saveMyReview(id) : null);
    if (review && (what.shipIt || countTexts(review) > 0))
      await publishReview(review, { ship_it: what.shipIt ?? false });
  } finally {
    await refreshRequest(id);
  }
}

/** Throws away what is unpublished, here and on the server. */
export async function discard(id: number, what: Publication): Promise<void> {
  // Whatever is on its way must land first, or it would bring the draft back.
  await flushOutbox();
  if (what.draft) {
    if (await draftEndpoint(id).find()) await draftEndpoint(id).delete();
    putQuery(draftQuery(id).queryKey, null);
  }
  if (what.review) {
    const review = await queryClient.fetchQuery({ ...myReviewQuery(id), staleTime: 0 });
    const replies = await queryClient.fetchQuery({ ...myRepliesQuery(id), staleTime: 0 });
    for (const { links } of [...(review ? [review] : []), ...replies]) await server.link(links.self).delete();
  }
  for (const key of unsent.keys(belongsTo(id, what))) unsent.set(key, undefined);
  await refreshRequest(id);
}
