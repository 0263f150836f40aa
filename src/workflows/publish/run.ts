import { unsentKey } from "../outbox/edit.ts";
import type { EditStore } from "../outbox/editStore.ts";
import type { PublishBatch } from "./batch.ts";
import type { CustomFields, DraftPlan, PublishedPart, PublishPlan } from "./plan.ts";
import { type Publisher, UnknownOutcome } from "./publisher.ts";

export interface PublishResult {
  /** What became public, in order. */
  published: PublishedPart[];
  /** What became of a draft in which the server found no change. */
  unchangedDraft?: "discarded" | "kept";
  /** Whether a batch stopped part of the way. The server then sends no e-mail for what it did publish. */
  lacksMail?: boolean;
}

/** Publishing stopped at `cause`. The server publishes one part at a time, so some may be public. */
export class PublishFailure extends Error {
  override name = "PublishFailure";
  readonly result: PublishResult;

  constructor(cause: unknown, result: PublishResult) {
    super("Publishing failed.", { cause });
    this.result = result;
  }
}

const NO_QUIET_REVIEW =
  "A review can go without e-mail only if you signed in with a password, and this site's Slipway passes that call on. " +
  "You can e-mail the owner alone instead.";

interface Run {
  publisher: Publisher;
  /** Undefined once it has proved unavailable. */
  batch?: PublishBatch;
  edits: EditStore;
  /** The replies and the review, until a batch has published them. */
  remaining: Omit<PublishPlan, "draft">;
  result: PublishResult;
}

/**
 * Publishes all that remains in one batch, if the API would send more e-mail than was asked for. Returns
 * undefined if the API has to do the work.
 */
async function tryBatch(run: Run, draft: boolean): Promise<"published" | "unchangedDraft" | undefined> {
  const { replies, review, mail } = run.remaining;
  const parts: PublishedPart[] = [
    ...(draft ? (["draft"] as const) : []),
    ...replies.map(() => "reply" as const),
    ...(review ? (["review"] as const) : []),
  ];
  const isQuietReview = mail === "nobody" && review !== undefined;
  if (!isQuietReview && !(mail === "everyone" && parts.length > 1)) return undefined;

  const outcome = await run.batch?.({ draft, replies, review, quietly: isQuietReview });
  switch (outcome?.status) {
    case "published":
      run.result.published.push(...parts);
      run.remaining = { replies: [], mail };
      return outcome.status;
    case "unchangedDraft":
      return outcome.status;
    case "stopped":
      run.result.published.push(...outcome.published);
      run.result.lacksMail = outcome.published.length > 0 && !isQuietReview;
      throw outcome.cause;
    default:
      run.batch = undefined;
      if (isQuietReview) throw new Error(NO_QUIET_REVIEW);
      return undefined;
  }
}

async function publishDraft(run: Run, plan: DraftPlan): Promise<void> {
  const { publisher, result } = run;
  const batched = await tryBatch(run, true);
  if (batched === "published") return;
  if (!batched && (await publisher.publishDraft(run.remaining.mail !== "everyone")))
    result.published.push("draft");
  else if (plan.mayBeLeftOut) result.unchangedDraft = "kept";
  else throw new Error("The server finds no change to publish. Change the request first.");
}

/**
 * Writes the custom fields after publishing, so that nothing is public if the server refuses the draft.
 * Publishing deletes the draft, which holds the only copy of the fields, so they are backed up as unsent
 * edits first.
 */
async function publishDraftThenFields(run: Run, plan: DraftPlan, fields: CustomFields): Promise<void> {
  const { publisher, edits, result } = run;
  const keyed = fields.edits.map((edit) => ({ key: unsentKey(edit.requestId, edit.target), edit }));
  const removeBackups = keyed.map(({ key, edit }) => edits.backUp(key, edit));
  try {
    await publishDraft(run, plan);
    await publisher.writeExtraData(fields.values);
    result.published.push("customFields");
  } catch (error) {
    const mayDraftBeGone = result.published.includes("draft") || error instanceof UnknownOutcome;
    if (mayDraftBeGone) for (const { key, edit } of keyed) edits.set(key, edits.get(key) ?? edit);
    throw error;
  } finally {
    for (const remove of removeBackups) remove();
  }
}

/**
 * For a draft that changes the owner, after which the author can no longer write to the request. The custom
 * fields are written first, and reverted if the server refuses the draft.
 */
async function publishFieldsThenDraft(run: Run, plan: DraftPlan, fields: CustomFields): Promise<void> {
  const { publisher, result } = run;
  await publisher.writeExtraData(fields.values);
  result.published.push("customFields");
  try {
    await publishDraft(run, plan);
  } catch (error) {
    if (!(error instanceof UnknownOutcome) && !result.published.includes("draft")) {
      // If this fails too, the custom fields stay listed in `result.published`.
      await publisher.writeExtraData(fields.previous).then(
        () => result.published.pop(),
        () => {},
      );
    }
    throw error;
  }
}

async function runDraft(run: Run, plan: DraftPlan): Promise<void> {
  if (!plan.customFields) await publishDraft(run, plan);
  else if (plan.changesOwner) await publishFieldsThenDraft(run, plan, plan.customFields);
  else await publishDraftThenFields(run, plan, plan.customFields);
  if (run.result.unchangedDraft && plan.isDisposable) {
    // An empty draft that stays behind does no harm, and must not hold up the rest.
    run.result.unchangedDraft = await run.publisher.discardDraft().then(
      () => "discarded" as const,
      () => "kept" as const,
    );
  }
}

async function publishReviews(run: Run): Promise<void> {
  const { publisher, result } = run;
  if (await tryBatch(run, false)) return;
  const { replies, review, mail } = run.remaining;
  for (const reply of replies) {
    await publisher.publishReply(reply, mail !== "everyone");
    result.published.push("reply");
  }
  // Publish the review last, since trying again after a later failure would give a second Ship It.
  if (review) {
    await publisher.publishReview(review.saved, review.shipIt, mail === "owner");
    result.published.push("review");
  }
}

/**
 * Runs the plan once. Nothing is queued or retried, so nothing becomes public later unnoticed. Without
 * `batch`, each part sends its own e-mail. Throws a `PublishFailure`.
 */
export async function runPublish(
  { draft, ...remaining }: PublishPlan,
  publisher: Publisher,
  edits: EditStore,
  batch?: PublishBatch,
): Promise<PublishResult> {
  const run: Run = { publisher, batch, edits, remaining, result: { published: [] } };
  try {
    // Publish the draft first, since the review may comment on the draft's diff.
    if (draft) await runDraft(run, draft);
    await publishReviews(run);
  } catch (error) {
    throw new PublishFailure(error, run.result);
  }
  return run.result;
}
