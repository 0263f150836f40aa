import { useQueries, useQuery } from "@tanstack/react-query";
import type { FileAttachment } from "../../api/index.ts";
import type { AttachmentView } from "../../domain/address.ts";
import { isAddedBy } from "../../domain/attachments/drafts.ts";
import { groupRevisions, isFromDiff, takesComments } from "../../domain/attachments/history.ts";
import { attachmentQuery } from "../../queries/attachments.ts";
import { draftQuery, requestQuery } from "../../queries/request.ts";
import { useMayEdit } from "../../widgets/request/useMayEdit.ts";

export interface ShownAttachments {
  attachment: FileAttachment;
  diffAgainst?: FileAttachment;
  /** The revisions of the shown file, oldest first. */
  revisions: FileAttachment[];
  /** The newest revision of each of the request's files. */
  files: FileAttachment[];
  /** The shown file's position in `files`. */
  index: number;
  status?: "unpublished" | "removed" | "in a diff";
}

interface AttachmentsResult {
  shown?: ShownAttachments;
  error?: Error | null;
  retry: () => void;
}

/** Finds the attachments that `view` names. They may be on the request, in its draft, or removed from it. */
export function useAttachments(requestId: number, view: AttachmentView): AttachmentsResult {
  const request = useQuery(requestQuery(requestId)).data;
  const mayEdit = useMayEdit(request);
  const draft = useQuery({ ...draftQuery(requestId), enabled: mayEdit });
  const listed = [...(request?.file_attachments ?? []), ...(draft.data?.draft_file_attachments ?? [])];
  const missing = [view.attachmentId, view.diffAgainstId ?? []]
    .flat()
    .filter((id) => request && !draft.isLoading && !listed.some((each) => each.id === id));
  const lookups = useQueries({ queries: missing.map((id) => attachmentQuery(requestId, id)) });
  const failed = lookups.find(({ error }) => error);
  const retry = (): void => void failed?.refetch();

  const all = [...listed, ...lookups.flatMap(({ data }) => data ?? [])];
  const [newer, older] = [view.attachmentId, view.diffAgainstId].map((id) =>
    all.find((each) => each.id === id),
  );
  if (newer && isFromDiff(newer)) {
    if (!takesComments(newer))
      return {
        error: new Error("It is the old version of a file in a diff. Open the diff to see it."),
        retry,
      };
    if (view.diffAgainstId && !older) return { error: failed?.error, retry };
    const alone = { revisions: [newer], files: [newer], index: 0 };
    return { shown: { ...alone, attachment: newer, diffAgainst: older, status: "in a diff" }, retry };
  }
  const groups = groupRevisions(all);
  const index = groups.findIndex((group) => group.some(({ id }) => id === view.attachmentId));
  const revisions = groups[index] ?? [];
  const attachment = revisions.find(({ id }) => id === view.attachmentId);
  const diffAgainst = revisions.find(({ id }) => id === view.diffAgainstId);
  if (!attachment || (view.diffAgainstId && !diffAgainst)) {
    const isUnrelated = newer && older;
    return {
      error: isUnrelated ? new Error("These are not two revisions of one file.") : failed?.error,
      retry,
    };
  }
  const isUnpublished = !request?.public || (draft.data && isAddedBy(draft.data, attachment));
  const status = missing.includes(attachment.id) ? "removed" : isUnpublished ? "unpublished" : undefined;
  const files = groups.flatMap((group) => group.slice(-1));
  return { shown: { attachment, diffAgainst, revisions, files, index, status }, retry };
}
