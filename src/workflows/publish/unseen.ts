// Detects drafts that changed on the server after they were shown, so that nothing is published unseen.

import { type EditTarget, sameContent, unsentKey } from "../outbox/edit.ts";
import { differingFields, draftTexts, type Unpublished } from "./unpublished.ts";

/** What was on the screen when the user asked to publish. */
export interface ShownDrafts extends Unpublished {
  /** The keys of the unsent edits that showed in place of the server's text, and have been sent since. */
  editKeys: string[];
}

function wasEdited({ request, editKeys }: ShownDrafts, target: EditTarget): boolean {
  return editKeys.includes(unsentKey(request.id, target));
}

/** Whether my review or replies hold text that was not shown, or not as it is now. */
export function hasUnseenText(shown: ShownDrafts, current: Unpublished): boolean {
  const keyOf = (target: EditTarget): string => unsentKey(current.request.id, target);
  const seen = draftTexts(shown);
  return draftTexts(current).some(
    ({ target, content }) =>
      !wasEdited(shown, target) &&
      !seen.some((text) => keyOf(text.target) === keyOf(target) && sameContent(text.content, content)),
  );
}

/** Whether the request's draft would publish a change that was not shown. */
export function hasUnseenChange(shown: ShownDrafts, { request, draft }: Unpublished): boolean {
  // A request that was never published consists only of its draft, so there is nothing to compare with.
  if (!draft || (!request.public && !shown.draft)) return false;

  const changed = differingFields(request, draft);
  const fields = differingFields(shown.draft ?? shown.request, draft).filter((each) =>
    changed.includes(each),
  );
  if (draft.changedescription !== (shown.draft?.changedescription ?? "")) fields.push("changedescription");
  if (fields.some((field) => !wasEdited(shown, { kind: "field", field }))) return true;

  const diffs = (of: Unpublished["draft"]): string =>
    (of?.draft_diffs ?? []).map(({ id, commit_count }) => `${id} ${commit_count}`).join();
  if (diffs(draft) !== diffs(shown.draft)) return true;

  const seen = shown.draft?.draft_file_attachments ?? shown.request.file_attachments;
  const captions = new Map(seen.map(({ id, caption }) => [id, caption]));
  return (
    new Set(draft.draft_file_attachments.map(({ id }) => id)).size !== captions.size ||
    draft.draft_file_attachments.some(
      ({ id, caption }) =>
        captions.get(id) !== caption && !wasEdited(shown, { kind: "caption", attachmentId: id }),
    )
  );
}
