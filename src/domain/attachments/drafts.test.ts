import { expect, test } from "vitest";
import type { FileAttachment } from "../../api/types.ts";
import { ADDED_BY_KEY, listAttachments } from "./drafts.ts";

const DRAFT = 7;
const file = (id: number, history: number | null, addedBy?: number) =>
  ({
    id,
    attachment_history_id: history,
    extra_data: { [ADDED_BY_KEY]: addedBy },
  }) as unknown as FileAttachment;

function listed(onRequest: FileAttachment[], inDraft?: FileAttachment[], isPublic = true) {
  const draft = inDraft ? { id: DRAFT, draft_file_attachments: inDraft } : null;
  return listAttachments({ public: isPublic, file_attachments: onRequest }, draft).map(
    ({ attachment, change }) => `${attachment.id} ${change ?? ""}`.trim(),
  );
}

test("a file is listed once, by its newest revision, in the place of its first", () => {
  expect(listed([file(4, 1), file(1, 1), file(2, null), file(3, null)])).toEqual(["4", "2", "3"]);
});

test("a draft's changes are named, whether or not the request's list has its files yet", () => {
  const published = [file(1, 1), file(2, 2), file(3, 3, DRAFT - 1)];
  const added = [file(4, 1, DRAFT), file(5, 4, DRAFT)];
  const inDraft = [file(1, 1), file(3, 3, DRAFT - 1), ...added];
  const expected = ["4 revised", "2 removed", "3", "5 added"];
  expect(listed(published, inDraft)).toEqual(expected);
  expect(listed([...published, ...added], inDraft)).toEqual(expected);
});

test("a file that was deleted before it was published is gone, and not marked for removal", () => {
  expect(listed([file(1, 1, DRAFT)], [])).toEqual([]);
  expect(listed([file(1, 1), file(2, 2)], [file(2, 2)], false)).toEqual(["2 added"]);
});
