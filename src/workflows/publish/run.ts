import { unsentKey } from "../outbox/edit.ts";
import type { EditStore } from "../outbox/editStore.ts";
import type { CustomFields, DraftPlan, PublishPlan } from "./plan.ts";
import { type Publisher, UnknownOutcome } from "./publisher.ts";

export type PublishedPart = "draft" | "customFields" | "reply" | "review";

export interface PublishResult {
  /** What became public, in order. */
  published: PublishedPart[];
  /** What became of a draft in which the server found no change. */
  unchangedDraft?: "discarded" | "kept";
}

/** Publishing stopped at `cause`. The server publishes one part at a time, so some may be public. */
export class PublishFailure extends Error {
  override name = "PublishFailure";
  readonly published: PublishedPart[];

  constructor(cause: unknown, published: PublishedPart[]) {
    super("Publishing failed.", { cause });
    this.published = published;
  }
}

interface Run {
  publisher: Publisher;
  edits: EditStore;
  quietly: boolean;
  result: PublishResult;
}

async function publishDraft({ publisher, quietly, result }: Run, plan: DraftPlan): Promise<void> {
  if (await publisher.publishDraft(quietly)) result.published.push("draft");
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
    if (!(error instanceof UnknownOutcome)) {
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

/**
 * Runs the plan once. Nothing is queued or retried, so nothing becomes public later unnoticed. Throws a
 * `PublishFailure`.
 */
export async function runPublish(
  { draft, replies, review, quietly }: PublishPlan,
  publisher: Publisher,
  edits: EditStore,
): Promise<PublishResult> {
  const result: PublishResult = { published: [] };
  try {
    // Publish the draft first, since the review may comment on the draft's diff.
    if (draft) await runDraft({ publisher, edits, quietly, result }, draft);
    for (const reply of replies) {
      await publisher.publishReply(reply, quietly);
      result.published.push("reply");
    }
    // Publish the review last, since trying again after a later failure would give a second Ship It.
    if (review) {
      await publisher.publishReview(review.saved, review.shipIt);
      result.published.push("review");
    }
  } catch (error) {
    throw new PublishFailure(error, result.published);
  }
  return result;
}
