import {
  type Change,
  type ConnectedServer,
  type Diff,
  type Draft,
  type FileAttachment,
  idOf,
  type ReviewRequest,
  type Screenshot,
  type StatusUpdate,
} from "../../api/index.ts";
import type { HistoryEntry } from "../../domain/review/timeline.ts";
import { readRows, withFallback } from "./badRows.ts";
import { leavingOut, readWithAnyPeople } from "./unlinkableNames.ts";

export interface RequestDetail extends ReviewRequest {
  diffs: Diff[];
  changes: HistoryEntry[];
  file_attachments: FileAttachment[];
  status_updates: StatusUpdate[];
  /** Absent if the request had to be read in parts, or was cached by an earlier release. */
  screenshots?: Screenshot[];
}

export interface DraftDetail extends Draft {
  draft_diffs: Diff[];
  draft_file_attachments: FileAttachment[];
}

const LISTS = "diffs,file_attachments,screenshots,status_updates";
const CHECK_FIELDS = "id,service_id,summary,description,state,url,url_text,extra_data";

/**
 * Loads the history in pages, since the server fails on an entry that names a deleted user, group, request or
 * revision. The `known` entries are reused, except one whose close description has been edited.
 */
async function readHistory(
  server: ConnectedServer,
  id: number,
  known: HistoryEntry[],
): Promise<HistoryEntry[]> {
  const endpoint = server.at<Change[]>("review_request_changes", { review_request_id: id });
  const list = await endpoint.all(leavingOut("fields_changed", "id,text,timestamp"));
  const kept = known.filter((entry) => list.some(({ id, text }) => id === entry.id && text === entry.text));
  const added = await readRows<Change, HistoryEntry>({
    endpoint,
    list,
    wanted: list.filter(({ id }) => !kept.some((entry) => entry.id === id)),
    readAlone: async (entry) => {
      const unreadable = async (): Promise<HistoryEntry> => ({
        ...entry,
        fields_changed: {},
        unreadable: true,
      });
      return withFallback(
        endpoint
          .item(entry.id)
          .get()
          .then((whole): HistoryEntry => whole.toJSON()),
        unreadable,
      );
    },
  });
  return [...added, ...kept];
}

async function readInParts(server: ConnectedServer, id: number): Promise<Omit<RequestDetail, "changes">> {
  const request = await readWithAnyPeople(server, server.at("review_request", { review_request_id: id }));
  const [diffs, file_attachments, status_updates] = await Promise.all([
    server.link(request.links.diffs).all(),
    server.link(request.links.file_attachments).all(),
    server.link(request.links.status_updates).all(leavingOut("user", CHECK_FIELDS)),
  ]);
  return { ...request, diffs, file_attachments, status_updates };
}

/**
 * Loads a request with its revisions, history, attachments and checks. That is one call, unless the server
 * fails on it.
 */
export function readRequest(
  server: ConnectedServer,
  id: number,
  known?: RequestDetail,
): Promise<RequestDetail> {
  const read = async (expand: string): Promise<RequestDetail> =>
    (await server.getReviewRequest({ review_request_id: id, expand })).toJSON() as RequestDetail;
  return withFallback(read(`changes,${LISTS}`), async () => {
    const request = await withFallback(read(LISTS), () => readInParts(server, id));
    return { ...request, changes: await readHistory(server, id, known?.changes ?? []) };
  });
}

/**
 * The draft's list also holds the binary files of the request's diffs, which the request's list leaves out. They
 * have no history, but nor do very old attachments, so the request's list decides.
 */
async function readDraftAttachments(server: ConnectedServer, draft: Draft): Promise<FileAttachment[]> {
  const all = await server.link(draft.links.draft_file_attachments).all();
  if (all.every((each) => each.attachment_history_id)) return all;
  const attached = await server
    .at("review_request_file_attachments", { review_request_id: idOf(draft.links.review_request) })
    .all({ "only-fields": "id", "only-links": "" });
  return all.filter((each) => attached.some(({ id }) => id === each.id));
}

/**
 * Adds a draft's diffs and attachments. The server cannot expand them, so they take a call each unless
 * `known` has them.
 */
export async function withDraftLists(
  server: ConnectedServer,
  draft: Draft,
  known?: DraftDetail | null,
): Promise<DraftDetail> {
  if (known?.id === draft.id) return { ...known, ...draft };
  const [draft_diffs, draft_file_attachments] = await Promise.all([
    server.link(draft.links.draft_diffs).all(),
    readDraftAttachments(server, draft),
  ]);
  return { ...draft, draft_diffs, draft_file_attachments };
}

/** Loads the author's draft, or null. Pass `known` to reuse its diffs and attachments. */
export async function readDraft(
  server: ConnectedServer,
  id: number,
  known?: DraftDetail | null,
): Promise<DraftDetail | null> {
  const endpoint = server.at("review_request_draft", { review_request_id: id });
  const found = endpoint.find().then((draft) => draft?.toJSON());
  const draft = await withFallback(found, () => readWithAnyPeople(server, endpoint));
  return draft ? withDraftLists(server, draft, known) : null;
}
