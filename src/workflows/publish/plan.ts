import { customTextFields, type ExtraData, readText, textFields } from "../../api/index.ts";
import { countTexts, type FullReview, type MyReply } from "../../domain/review/threads.ts";
import type { UnsentEdit } from "../outbox/edit.ts";
import type { DraftWithFiles, RequestWithFiles } from "../outbox/requestAccess.ts";
import { differingFields, type Unpublished, type UnpublishedParts, withoutHeldBack } from "./unpublished.ts";
import { hasUnseenChange, hasUnseenText, type ShownDrafts } from "./unseen.ts";

export type PublishedPart = "draft" | "customFields" | "reply" | "review";

/** Who is sent e-mail. The server can limit only a review to the owner, so the other parts then go quietly. */
export type Audience = "everyone" | "owner" | "nobody";

/** The server has text in the user's review or replies that was not on the screen. */
export class UnseenText extends Error {
  override name = "UnseenText";
}

export interface PublishChoice extends UnpublishedParts {
  shipIt?: boolean;
  mail?: Audience;
}

/** Publishing drops the custom fields that no extension has registered, so we write them to the request. */
export interface CustomFields {
  /** The draft's values, by their keys in `extra_data`. */
  values: ExtraData;
  /** The request's values of the same keys, or null where it has none. */
  previous: ExtraData;
  /**
   * The draft's values in the form of unsent edits, as a backup for the time between publishing the draft and
   * writing them.
   */
  edits: UnsentEdit[];
}

export interface DraftPlan {
  customFields?: CustomFields;
  /**
   * Whether the draft gives the request a new owner. Once it is published, its author may no longer write to
   * the request.
   */
  changesOwner: boolean;
  /** Whether the review and replies may still be published if the server finds no change in the draft. */
  mayBeLeftOut: boolean;
  /** Whether the draft can be discarded if the server finds no change in it. */
  isDisposable: boolean;
}

export interface PublishPlan {
  draft?: DraftPlan;
  replies: MyReply[];
  /** `saved` is null for a Ship It with no text. */
  review?: { saved: FullReview | null; shipIt: boolean };
  mail: Audience;
}

function customFields(request: RequestWithFiles, draft: DraftWithFiles, fields: string[]): CustomFields {
  const values = fields
    .flatMap((field) => Object.entries(textFields(field, readText(draft, field), draft)))
    .map(([name, value]): [string, unknown] => [name.replace("extra_data.", ""), value]);
  return {
    values: Object.fromEntries(values),
    previous: Object.fromEntries(values.map(([key]) => [key, request.extra_data[key] ?? null])),
    edits: fields.map((field) => ({
      requestId: request.id,
      target: { kind: "field", field },
      content: readText(draft, field),
      base: readText(request, field),
      state: "stopped",
      problem: "Publishing was interrupted before this field.",
    })),
  };
}

/**
 * Throws if the draft lacks a required field. The server would refuse it too, but only after it has copied
 * the draft's reviewers, dependencies and attachments to the request, where everyone sees them.
 */
function checkRequiredFields(draft: DraftWithFiles): void {
  if (draft.target_people.length + draft.target_groups.length === 0) {
    throw new Error("The request needs at least one reviewer: a person or a group.");
  }
  for (const field of ["summary", "description"] as const) {
    if (!draft[field].trim()) throw new Error(`The request needs a ${field}.`);
  }
}

function planDraft(request: RequestWithFiles, draft: DraftWithFiles): DraftPlan {
  if (request.public) checkRequiredFields(draft);
  const changed = differingFields(request, draft);
  const custom = customTextFields(draft).filter((field) => changed.includes(field));
  return {
    customFields: custom.length > 0 ? customFields(request, draft, custom) : undefined,
    changesOwner: changed.includes("submitter"),
    mayBeLeftOut: request.public,
    // The server does not count a new text type or a change description as a change, but we must not discard
    // those.
    isDisposable: changed.length === custom.length && !draft.changedescription.trim(),
  };
}

/**
 * Decides what to publish from `current`, the server's latest state, without making a call. Throws if a draft
 * has changes that were not shown or lacks a required field.
 */
export function planPublish(choice: PublishChoice, shown: ShownDrafts, current: Unpublished): PublishPlan {
  const { heldBack = [], mail = "everyone" } = choice;
  const chosen = withoutHeldBack(current, heldBack);
  if (choice.review && hasUnseenText(shown, chosen)) {
    throw new UnseenText(
      "Your review has text that was not shown. It is shown now: read it, then publish again.",
    );
  }
  if (choice.draft && hasUnseenChange(shown, current)) {
    throw new Error(
      "Your draft has changes that were not shown. They are shown now: check them, then publish again.",
    );
  }
  const { request, draft, review, replies } = chosen;
  const shipIt = choice.shipIt === true && !heldBack.includes("review");
  const hasReview = choice.review && (shipIt || (review !== null && countTexts(review) > 0));
  if (mail === "owner" && !hasReview) {
    throw new Error(
      "Only a review can be mailed to the owner alone. For replies, choose everyone or nobody.",
    );
  }
  return {
    draft: choice.draft && draft ? planDraft(request, draft) : undefined,
    replies: choice.review ? replies.filter((reply) => countTexts(reply) > 0) : [],
    review: hasReview ? { saved: review, shipIt } : undefined,
    mail,
  };
}
