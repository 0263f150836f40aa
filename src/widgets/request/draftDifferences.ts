import type { FileAttachment } from "../../api/index.ts";
import { isAddedBy, listAttachments } from "../../domain/attachments/drafts.ts";
import { type FieldChange, fieldLabel } from "../../domain/review/fields.ts";
import { fieldContent } from "../../workflows/outbox/edit.ts";
import { differingFields } from "../../workflows/publish/unpublished.ts";
import type { RequestView } from "./useRequestView.ts";

function describeAttachments(attachments: FileAttachment[]): string {
  return listAttachments({ public: true, file_attachments: attachments }, null)
    .map(({ attachment: { filename, caption, revision = 1 } }) => {
      const notes = [caption !== filename && caption, revision > 1 && `revision ${revision}`].filter(Boolean);
      return notes.length > 0 ? `${filename} (${notes.join(", ")})` : filename;
    })
    .join(", ");
}

/** Lists how the user's draft differs from the published request. */
export function draftDifferences({ request, draft }: RequestView): FieldChange[] {
  if (!draft) return [];
  const fields = differingFields(request, draft).map((field) => ({
    label: fieldLabel(field),
    before: fieldContent(request, field).text,
    after: fieldContent(draft, field).text,
  }));
  // For the author, the server includes the draft's new attachments in the request's list, so leave those
  // out.
  const before = describeAttachments(
    request.file_attachments.filter((attachment) => !isAddedBy(draft, attachment)),
  );
  const after = describeAttachments(draft.draft_file_attachments);
  return [
    ...draft.draft_diffs.map(({ revision }) => ({
      label: "Diff",
      before: "",
      after: `Revision ${revision}`,
    })),
    ...fields,
    ...(before === after ? [] : [{ label: "Attachments", before, after }]),
  ];
}
