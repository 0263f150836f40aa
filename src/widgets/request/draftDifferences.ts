import type { FileAttachment } from "../../api/index.ts";
import { type FieldChange, fieldLabel } from "../../domain/review/fields.ts";
import { isAddedBy } from "../../queries/requestActions.ts";
import { fieldContent } from "../../workflows/outbox/edit.ts";
import { differingFields } from "../../workflows/publish/unpublished.ts";
import type { RequestView } from "./useRequestView.ts";

function listed(attachments: FileAttachment[]): string {
  const byId = new Map(attachments.toSorted((a, b) => a.id - b.id).map((each) => [each.id, each]));
  return [...byId.values()]
    .map(({ filename, caption }) => (caption ? `${filename} (${caption})` : filename))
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
  const before = listed(request.file_attachments.filter((attachment) => !isAddedBy(draft, attachment)));
  const after = listed(draft.draft_file_attachments);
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
