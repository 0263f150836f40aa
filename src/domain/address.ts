/** The addresses of a review request's pages, which are the same in Slipway and in Review Board. */
import type { DiffView } from "./diff/anchor.ts";

/** Which attachment is shown. Each revision of a file is an attachment with an ID of its own. */
export interface AttachmentView {
  attachmentId: number;
  /** The revision that it is compared with. */
  diffAgainstId?: number;
}

export interface RequestAddress {
  /** Everything before "r/": a site's full address, a path, or nothing. */
  site: string;
  requestId: number;
  /** "other" is a page that only the server has, such as a raw diff. */
  page: "conversation" | "diff" | "attachment" | "other";
  /** Which diff a diff page shows. Absent if the address means the newest one. */
  view?: DiffView;
  attachment?: AttachmentView;
  /** Without the "?". */
  query: string;
  /** Without the "#". */
  fragment: string;
}

/** The path of a conversation, a diff or an attachment, for finding one in prose. */
export const REQUEST_PATH = /\/r\/\d+\b(?:\/diff(?:\/\d+(?:-\d+)?)?|\/file\/\d+(?:-\d+)?)?\/?/;

const ADDRESS = /^([^?#]*?\/)??r\/(\d{1,9})(\/[^?#]*)?(?:\?([^#]*))?(?:#(.*))?$/s;

export function parseRequestAddress(address: string): RequestAddress | undefined {
  const [, site = "", id, rest = "", query = "", fragment = ""] = ADDRESS.exec(address) ?? [];
  if (!id) return undefined;
  const [diff, revisions] = /^\/diff(?:\/([\d-]+))?\/?$/.exec(rest) ?? [];
  const attachment = parseAttachmentIds(/^\/file\/([\d-]+)\/?$/.exec(rest)?.[1] ?? "");
  const page = diff ? "diff" : attachment ? "attachment" : rest.length <= 1 ? "conversation" : "other";
  const view = revisions ? parseRevisions(revisions) : undefined;
  return { site, requestId: Number(id), page, view, attachment, query, fragment };
}

/** The part of the address after "diff/": "2", or "1-2" for an interdiff. */
export function formatRevisions({ revision, since }: DiffView): string {
  return since ? `${since}-${revision}` : `${revision}`;
}

export function parseRevisions(part: string): DiffView | undefined {
  const [, first, second = first] = /^([1-9]\d{0,5})(?:-([1-9]\d{0,5}))?$/.exec(part) ?? [];
  if (!first) return undefined;
  const [since = 0, revision = 0] = [Number(first), Number(second)].sort((a, b) => a - b);
  return since === revision ? { revision } : { since, revision };
}

/** The part of the address after "file/": "7", or "5-7" for a comparison. */
export function formatAttachmentIds({ attachmentId, diffAgainstId }: AttachmentView): string {
  return diffAgainstId ? `${diffAgainstId}-${attachmentId}` : `${attachmentId}`;
}

export function parseAttachmentIds(part: string): AttachmentView | undefined {
  const [, older, newer] = /^(?:([1-9]\d{0,14})-)?([1-9]\d{0,14})$/.exec(part) ?? [];
  if (!newer) return undefined;
  const attachmentId = Number(newer);
  return older && older !== newer ? { attachmentId, diffAgainstId: Number(older) } : { attachmentId };
}

/** A request's path from the site's root. People also use this form to mention a request in text. */
export function requestPath(requestId: number | string): string {
  return `/r/${requestId}/`;
}

export function diffPath(requestId: number, view: DiffView): string {
  return `${requestPath(requestId)}diff/${formatRevisions(view)}/`;
}
