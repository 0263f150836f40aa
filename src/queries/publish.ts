import { isChanged } from "../workflows/outbox/edit.ts";
import { createBatch } from "../workflows/publish/batch.ts";
import { type PublishChoice, planPublish } from "../workflows/publish/plan.ts";
import { createPublisher } from "../workflows/publish/publisher.ts";
import { describeFailure, describeResult } from "../workflows/publish/report.ts";
import { runPublish } from "../workflows/publish/run.ts";
import { belongsTo, type Unpublished, type UnpublishedParts } from "../workflows/publish/unpublished.ts";
import { putQuery } from "./client.ts";
import { setHidden } from "./inbox/actions.ts";
import { loadMyReplies, loadMyReview, myRepliesQuery, myReviewQuery } from "./myReview.ts";
import { describeProblem } from "./problem.ts";
import {
  draftEndpoint,
  draftQuery,
  loadDraft,
  loadRequest,
  refreshRequest,
  requestQuery,
} from "./request.ts";
import { server, transport } from "./server.ts";
import { saveEdit } from "./unsent/editing.ts";
import { outbox } from "./unsent/outbox.ts";
import { unsent } from "./unsent/store.ts";

/**
 * Sends the unsent edits, including those in open editors, so that what is on screen is what gets published.
 * Returns the keys of the edits that changed something.
 */
async function sendUnsent(requestId: number, parts: UnpublishedParts): Promise<string[]> {
  const isIncluded = belongsTo(requestId, parts);
  const changed = unsent.keys((edit) => isIncluded(edit) && isChanged(edit));
  for (const key of unsent.keys((edit) => isIncluded(edit) && !edit.theirs)) saveEdit(key);
  const failure = await outbox.flush();
  if (unsent.keys(isIncluded).length === 0) return changed;
  throw failure ?? new Error("Some text could not be saved. Fix it or discard it, then publish again.");
}

/**
 * Loads the user's drafts and updates their queries. A fetch already in progress could be out of date, so it
 * is not reused.
 */
async function readMyDrafts(id: number): Promise<Pick<Unpublished, "review" | "replies">> {
  const [review, replies] = await Promise.all([loadMyReview(id), loadMyReplies(id)]);
  return {
    review: putQuery(myReviewQuery(id).queryKey, review),
    replies: putQuery(myRepliesQuery(id).queryKey, replies),
  };
}

async function readRequestAndDraft(id: number): Promise<Pick<Unpublished, "request" | "draft">> {
  const [request, draft] = await Promise.all([loadRequest(id), loadDraft(id)]);
  return {
    request: putQuery(requestQuery(id).queryKey, request),
    draft: putQuery(draftQuery(id).queryKey, draft),
  };
}

/** Archives a request as it is now, so that the user's own news does not bring it back. Returns a sentence. */
async function archive(id: number): Promise<string> {
  try {
    const request = server.at("review_request", { review_request_id: id });
    const { last_updated } = await request.get({ "only-fields": "last_updated" });
    await setHidden({ id, updated: Date.parse(last_updated) }, "archived");
    return "The request is archived.";
  } catch (error) {
    return `The request was not archived. ${describeProblem(error)}`;
  }
}

/**
 * Publishes only what the user was `shown`. The result, and the message of any error, are texts for the user.
 */
export async function publish(
  choice: PublishChoice & { archive?: boolean },
  shown: Unpublished,
): Promise<string> {
  const { id } = shown.request;
  try {
    const editKeys = await sendUnsent(id, choice);
    const [draftPart, reviewPart] = await Promise.all([
      choice.draft ? readRequestAndDraft(id) : {},
      choice.review ? readMyDrafts(id) : {},
    ]);
    const plan = planPublish(choice, { ...shown, editKeys }, { ...shown, ...draftPart, ...reviewPart });
    const run = runPublish(plan, createPublisher(server, id), unsent, createBatch(server, transport, id));
    const outcome = describeResult(await run.finally(() => refreshRequest(id)));
    return choice.archive ? `${outcome} ${await archive(id)}` : outcome;
  } catch (cause) {
    throw new Error(describeFailure(cause, describeProblem), { cause });
  }
}

/** Throws away what is unpublished, here and on the server. */
export async function discard(id: number, parts: UnpublishedParts): Promise<void> {
  // Finish sending first, or a late write would create the draft again.
  await outbox.flush();
  if (parts.draft) {
    if (await draftEndpoint(id).find()) await draftEndpoint(id).delete();
    putQuery(draftQuery(id).queryKey, null);
  }
  if (parts.review) {
    const { review, replies } = await readMyDrafts(id);
    for (const { links } of [...(review ? [review] : []), ...replies]) await server.link(links.self).delete();
  }
  for (const key of unsent.keys(belongsTo(id, parts))) unsent.set(key, undefined);
  await refreshRequest(id);
}
