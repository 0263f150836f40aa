import type { QueryKey } from "@tanstack/react-query";
import { ApiError, type Comment, readText, textFields } from "../../api/index.ts";
import { fieldLabel, isLineField, isListField, lineValue, splitList } from "../../domain/review/fields.ts";
import { commentsOf } from "../../domain/review/threads.ts";
import {
  type EditContent,
  type EditTarget,
  EMPTY_CONTENT,
  type UnsentEdit,
} from "../../workflows/outbox/edit.ts";
import { patchQuery, putQuery, queryClient } from "../client.ts";
import { myRepliesQuery, myReviewQuery } from "../myReview.ts";
import {
  type DraftDetail,
  draftQuery,
  knownDraft,
  loadDraft,
  loadRequest,
  type RequestDetail,
  requestKey,
  requestQuery,
  updateDraft,
} from "../request.ts";
import { discussionQuery } from "../reviews.ts";
import { server } from "../server.ts";
import { bodySlot, commentSlot, replySlot } from "./reviewSlots.ts";

/** The place on the server where an edit goes. Both steps leave what they learn in the query cache. */
export interface Slot {
  /** What is there now. Absent where nothing can be. */
  read?: () => Promise<EditContent>;
  write: () => Promise<void>;
}

export type Of<Kind> = Extract<EditTarget, { kind: Kind }>;

export function fieldContent(fields: RequestDetail | DraftDetail, field: string): EditContent {
  return isLineField(field) ? { text: lineValue(fields, field), type: "plain" } : readText(fields, field);
}

async function currentFields(id: number, known?: DraftDetail | null): Promise<RequestDetail | DraftDetail> {
  return (
    putQuery(draftQuery(id).queryKey, await loadDraft(id, known)) ??
    putQuery(requestQuery(id).queryKey, await loadRequest(id))
  );
}

function fieldRefusal(error: unknown, field: string): unknown {
  const messages = error instanceof ApiError ? error.fields[field] : undefined;
  if (!messages) return error;
  // For names, the server lists those that it does not know, with no explanation.
  const unknown = {
    target_people: "user",
    submitter: "user",
    target_groups: "group",
    depends_on: "review request",
  }[field];
  const areNames = unknown && messages.every((message) => !message.includes(" "));
  return new Error(
    areNames
      ? `There is no ${unknown} ${messages.join(", ")}.`
      : `${fieldLabel(field)}: ${messages.join(" ")}`,
  );
}

function fieldSlot({ requestId, content }: UnsentEdit, { field }: Of<"field">): Slot {
  let current: object = {};
  return {
    read: async () => {
      const fields = await currentFields(requestId, knownDraft(requestId));
      current = fields;
      return fieldContent(fields, field);
    },
    write: async () => {
      const line = isListField(field) ? splitList(content.text) : content.text.trim();
      try {
        const form = isLineField(field) ? { [field]: line } : textFields(field, content, current);
        const saved = await updateDraft(requestId, form);
        const custom = field.split("extra_data.")[1];
        // By its dotted name, a custom text such as "007" or "true" is stored as a number or a flag.
        if (custom && content.text && typeof saved.extra_data[custom] !== "string") {
          await updateDraft(requestId, { "extra_data:json": { [custom]: content.text.trim() } });
        }
      } catch (error) {
        throw fieldRefusal(error, field);
      }
    },
  };
}

function captionSlot({ requestId, content }: UnsentEdit, { attachmentId }: Of<"caption">): Slot {
  return {
    read: async () => {
      const fields = await currentFields(requestId);
      const attachments =
        "draft_file_attachments" in fields ? fields.draft_file_attachments : fields.file_attachments;
      return { text: attachments.find(({ id }) => id === attachmentId)?.caption ?? "", type: "plain" };
    },
    write: async () => {
      const attachments = server.at("review_request_file_attachments", { review_request_id: requestId });
      await attachments.item(attachmentId).update({ caption: content.text.trim() });
      await currentFields(requestId);
    },
  };
}

function issueSlot(
  { requestId, content }: UnsentEdit,
  { href, reviewId, commentKind, commentId }: Of<"issue">,
): Slot {
  const endpoint = server.link<Comment>(href);
  function show({ issue_status }: Comment): EditContent {
    patchQuery(discussionQuery(requestId).queryKey, (discussion) => ({
      ...discussion,
      reviews: discussion.reviews.map((review) => {
        if (review.id !== reviewId) return review;
        const comments = commentsOf(review, commentKind).map((each) =>
          each.id === commentId ? { ...each, issue_status } : each,
        );
        return { ...review, [`${commentKind}_comments`]: comments };
      }),
    }));
    return { ...EMPTY_CONTENT, text: issue_status };
  }
  return {
    write: async () => {
      try {
        show(await endpoint.update({ issue_status: content.text }));
      } catch (error) {
        // The server refuses to set the status that an issue already has.
        if (!(error instanceof ApiError) || show(await endpoint.get()).text !== content.text) throw error;
      }
      void queryClient.invalidateQueries({ queryKey: requestQuery(requestId).queryKey });
    },
  };
}

/** The query that holds an edit once it is sent. */
export function queryKeyOf({ requestId, target: { kind } }: UnsentEdit): QueryKey {
  if (kind === "field" || kind === "caption") return draftQuery(requestId).queryKey;
  if (kind === "body" || kind === "comment") return myReviewQuery(requestId).queryKey;
  return kind === "issue" ? requestKey(requestId) : myRepliesQuery(requestId).queryKey;
}

export function slotFor(edit: UnsentEdit): Slot {
  const { target } = edit;
  switch (target.kind) {
    case "field":
      return fieldSlot(edit, target);
    case "caption":
      return captionSlot(edit, target);
    case "issue":
      return issueSlot(edit, target);
    case "body":
      return bodySlot(edit, target);
    case "comment":
      return commentSlot(edit, target);
    case "reply":
    case "bodyReply":
      return replySlot(edit, target);
    case "close":
      throw new Error("A request is only closed at once, never later.");
  }
}
