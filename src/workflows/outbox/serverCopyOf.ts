// Picks the `ServerCopy` for an edit, and implements those for a request's fields, captions and issues.

import { ApiError, type Comment, ErrorCode, textFields } from "../../api/index.ts";
import { fieldLabel, isLineField, isListField, splitList } from "../../domain/review/fields.ts";
import { isTemporary } from "../../sync/temporaryError.ts";
import { type EditContent, fieldContent, type TargetOf, type UnsentEdit } from "./edit.ts";
import type { RequestAccess } from "./requestAccess.ts";
import { bodyCopy, commentCopy, replyCopy } from "./reviewCopies.ts";
import type { ServerCopy } from "./serverCopy.ts";

const NOUN_FOR_FIELD: Record<string, string> = {
  target_people: "user",
  submitter: "user",
  target_groups: "group",
  depends_on: "review request",
};

function fieldRefusal(error: unknown, field: string): unknown {
  const messages = error instanceof ApiError ? error.fields[field] : undefined;
  if (!messages) return error;
  // For a field that holds names, the server's error is just a list of the unknown names.
  const noun = NOUN_FOR_FIELD[field];
  return new Error(
    noun && messages.every((message) => !message.includes(" "))
      ? `There is no ${noun} ${messages.join(", ")}.`
      : `${fieldLabel(field)}: ${messages.join(" ")}`,
  );
}

function fieldCopy(access: RequestAccess, { field }: TargetOf<"field">, content: EditContent): ServerCopy {
  let current: object = {};
  return {
    read: async () => {
      const fields = await access.readFields({ withFiles: false });
      current = fields;
      return fieldContent(fields, field);
    },
    write: async () => {
      const line = isListField(field) ? splitList(content.text) : content.text.trim();
      try {
        const form = isLineField(field) ? { [field]: line } : textFields(field, content, current);
        const saved = await access.updateDraft(form);
        const custom = field.split("extra_data.")[1];
        // When set by its dotted name, a custom text such as "007" or "true" is stored as a number or a
        // boolean. Resend it as JSON.
        if (custom && content.text && typeof saved.extra_data[custom] !== "string") {
          await access.updateDraft({ "extra_data:json": { [custom]: content.text.trim() } });
        }
      } catch (error) {
        throw fieldRefusal(error, field);
      }
    },
  };
}

function captionCopy(
  { server, requestId, readFields }: RequestAccess,
  { attachmentId }: TargetOf<"caption">,
  content: EditContent,
): ServerCopy {
  return {
    read: async () => {
      const fields = await readFields({ withFiles: true });
      const attachments =
        "draft_file_attachments" in fields ? fields.draft_file_attachments : fields.file_attachments;
      return { text: attachments.find(({ id }) => id === attachmentId)?.caption ?? "", type: "plain" };
    },
    write: async () => {
      const attachments = server.at("review_request_file_attachments", { review_request_id: requestId });
      await attachments.item(attachmentId).update({ caption: content.text.trim() });
      await readFields({ withFiles: true });
    },
  };
}

export function issueCopy(
  access: Pick<RequestAccess, "server" | "onIssueStatus">,
  issue: TargetOf<"issue">,
  status: string,
): ServerCopy {
  const endpoint = access.server.link<Comment>(issue.href);
  return {
    write: async () => {
      try {
        access.onIssueStatus(issue, (await endpoint.update({ issue_status: status })).issue_status);
      } catch (error) {
        if (!(error instanceof ApiError) || isTemporary(error)) throw error;
        // The server refuses to set the status that an issue already has.
        const { issue_status, extra_data } = await endpoint.get();
        access.onIssueStatus(issue, issue_status);
        if (issue_status === status) return;
        const isVerifying = extra_data.require_verification && ["resolved", "dropped"].includes(status);
        if (!isVerifying || error.code !== ErrorCode.permissionDenied) throw error;
        throw new Error("Only the reviewer who opened it, or an administrator, can verify it.");
      }
    },
  };
}

export function serverCopyOf(access: RequestAccess, edit: UnsentEdit): ServerCopy {
  const { target, content } = edit;
  switch (target.kind) {
    case "field":
      return fieldCopy(access, target, content);
    case "caption":
      return captionCopy(access, target, content);
    case "issue":
      return issueCopy(access, target, content.text);
    case "body":
      return bodyCopy(access, target, content);
    case "comment":
      return commentCopy(access, target, edit);
    case "reply":
    case "bodyReply":
      return replyCopy(access, target, content);
    case "close":
      throw new Error("Closing a request cannot be queued.");
  }
}
