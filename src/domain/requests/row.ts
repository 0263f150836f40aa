import type { Draft, Link, RequestStatus, ReviewRequest } from "../../api/types.ts";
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
  /** The IDs of the requests that it depends on. Absent if there are none. */
  dependsOn?: number[];
  added: number;
  updated: number;
  shipIts: number;
  openIssues: number;
  issuesToVerify: number;
  settledIssues: number;
  /** The number of its newest diff, or 0. Absent where the server did not say. */
  revision?: number;
  /**
   * How many times the server listed it, if more than once. A list by reviewer repeats a request for each
   * star on it.
   */
  copies?: number;
  /** A user's or group's name on the request that the server's API cannot link to, and answers 500 for. */
  badName?: string;
  /**
   * Revisions, reviews, closing time and draft. Loaded only when needed: each part costs the server several
   * times as much as the row.
   */
  history?: History;
}

export type HistoryPart = "diffs" | "reviews" | "myReviews" | "changes" | "draft";

export interface History {
  /** When each revision of the diff was published, oldest first. */
  revisions: number[];
  /** Published reviews, oldest first: all of them, or only the user's latest. */
  reviews: { user: string; at: number; shipIt: boolean }[];
  closed?: number;
  hasDraft: boolean;
  /** The parts that are loaded, each with the row's `historyVersion` at the time. */
  read?: Partial<Record<HistoryPart, number>>;
}

export interface ListedRequest extends ReviewRequest {
  draft?: Draft[];
}

function titles(links: Link[]): string[] {
  return links.map((link) => link.title ?? "");
}

/** Picks the row's fields that both a request and its draft have. */
export function editableFields(
  fields: Pick<Draft, "summary" | "branch" | "bugs_closed" | "target_people" | "target_groups">,
): Pick<Row, "summary" | "branch" | "bugs" | "people" | "groups"> {
  return {
    summary: fields.summary,
    branch: fields.branch,
    bugs: fields.bugs_closed,
    people: titles(fields.target_people ?? []),
    groups: titles(fields.target_groups ?? []),
  };
}

export function toRow(request: ListedRequest): Row {
  const { submitter, repository, latest_diff } = request.links;
  // Until a request is first published, its fields are only in its draft.
  const fields = (!request.public && request.draft?.[0]) || request;
  return {
    id: request.id,
    ...editableFields(fields),
    dependsOn: fields.depends_on?.length ? fields.depends_on.map(linkedName).map(Number) : undefined,
    author: submitter.title ?? "",
    status: request.status,
    published: request.public,
    approved: request.approved,
    repository: repository && { id: linkedName(repository), name: repository.title ?? "" },
    added: Date.parse(request.time_added),
    updated: Date.parse(request.last_updated),
    shipIts: request.ship_it_count,
    openIssues: request.issue_open_count,
    issuesToVerify: request.issue_verifying_count,
    settledIssues: request.issue_resolved_count + request.issue_dropped_count,
    revision: latest_diff ? Number(linkedName(latest_diff)) : 0,
  };
}

export function byId<T extends { id: number }>(rows: Iterable<T>): Map<number, T> {
  return new Map(Array.from(rows, (row) => [row.id, row]));
}

export function newestFirst(a: Row, b: Row): number {
  return b.updated - a.updated;
}

/** Returns a text that changes whenever something is published on the request. */
export function rowVersion(row: Row): string {
  return [row.id, row.updated, row.status, row.shipIts].join(" ");
}

/** A number that changes whenever that part of the row's history may have. */
function historyVersion(row: Row, part: HistoryPart): number {
  return part === "diffs" ? (row.revision ?? row.updated) : row.updated;
}

export function needsHistory(row: Row, part: HistoryPart): boolean {
  return row.history?.read?.[part] !== historyVersion(row, part);
}

/** Returns the row with newly loaded parts of its history, which are marked as up to date. */
export function addHistory(row: Row, parts: HistoryPart[], found: Partial<History>): Row {
  const read = {
    ...row.history?.read,
    ...Object.fromEntries(parts.map((part) => [part, historyVersion(row, part)])),
  };
  return { ...row, history: { revisions: [], reviews: [], hasDraft: false, ...row.history, ...found, read } };
}

/**
 * Copies the history from `known` to reloaded rows. `needsHistory` tells which parts of it are out of date.
 */
export function keepHistory(rows: Row[], known: Row[]): Row[] {
  const before = byId(known);
  return rows.map((row) => ({ ...row, history: row.history ?? before.get(row.id)?.history }));
}

/** Replaces each row with the one in `newer` that has the same ID, if there is one. */
export function replaceRows(rows: Row[], newer: Row[]): Row[] {
  const replacements = byId(newer);
  return rows.map((row) => replacements.get(row.id) ?? row);
}

export function isAnyMissing(before: { id: number }[], now: { id: number }[]): boolean {
  const present = byId(now);
  return before.some(({ id }) => !present.has(id));
}
