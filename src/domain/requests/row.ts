import type { Change, Diff, Draft, Link, RequestStatus, Review, ReviewRequest } from "../../api/types.ts";
import { linkedName } from "../addresses.ts";

/** The server's pages say "completed" where its API says "submitted". */
export const CLOSED_LABELS = { submitted: "Completed", discarded: "Discarded" };

/** What a list keeps of a review request. Times are in milliseconds, but the server gives whole seconds. */
export interface Row {
  id: number;
  summary: string;
  author: string;
  status: RequestStatus;
  published: boolean;
  approved: boolean;
  repository?: { id: string; name: string };
  branch: string;
  bugs: string[];
  people: string[];
  groups: string[];
  added: number;
  updated: number;
  shipIts: number;
  openIssues: number;
  issuesToVerify: number;
  settledIssues: number;
  /** Only where the list was asked for it, which costs the server several times as much. */
  history?: History;
}

export interface History {
  /** When each revision of the diff was published, oldest first. */
  revisions: number[];
  /** Published reviews, oldest first. */
  reviews: { user: string; at: number; shipIt: boolean }[];
  closed?: number;
  hasDraft: boolean;
}

export interface ListedRequest extends ReviewRequest {
  diffs?: Diff[];
  reviews?: Review[];
  changes?: Change[];
  draft?: Draft[];
}

function titles(links: Link[]): string[] {
  return links.map((link) => link.title ?? "");
}

function toHistory({ diffs = [], reviews = [], changes = [], draft = [] }: ListedRequest): History {
  const closings = changes.filter((change) => change.fields_changed.status);
  return {
    revisions: diffs.map((diff) => Date.parse(diff.timestamp)).sort((a, b) => a - b),
    reviews: reviews
      .filter((review) => review.public)
      .map(({ links, timestamp, ship_it }) => ({
        user: links.user.title ?? "",
        at: Date.parse(timestamp),
        shipIt: ship_it,
      }))
      .sort((a, b) => a.at - b.at),
    closed:
      closings.length > 0 ? Math.max(...closings.map(({ timestamp }) => Date.parse(timestamp))) : undefined,
    hasDraft: draft.length > 0,
  };
}

export function toRow(request: ListedRequest): Row {
  const { submitter, repository } = request.links;
  // Until it is first published, all that a request says is in its draft.
  const fields = (!request.public && request.draft?.[0]) || request;
  return {
    id: request.id,
    summary: fields.summary,
    author: submitter.title ?? "",
    status: request.status,
    published: request.public,
    approved: request.approved,
    repository: repository && { id: linkedName(repository), name: repository.title ?? "" },
    branch: fields.branch,
    bugs: fields.bugs_closed,
    people: titles(fields.target_people),
    groups: titles(fields.target_groups),
    added: Date.parse(request.time_added),
    updated: Date.parse(request.last_updated),
    shipIts: request.ship_it_count,
    openIssues: request.issue_open_count,
    issuesToVerify: request.issue_verifying_count,
    settledIssues: request.issue_resolved_count + request.issue_dropped_count,
    history: (request.diffs ?? request.changes) && toHistory(request),
  };
}

export function byId<T extends { id: number }>(rows: Iterable<T>): Map<number, T> {
  return new Map(Array.from(rows, (row) => [row.id, row]));
}

export function newestFirst(a: Row, b: Row): number {
  return b.updated - a.updated;
}

/** The same for two readings of a request between which nothing was published. */
export function version(row: Row): string {
  return [row.id, row.updated, row.status, row.shipIts].join(" ");
}
