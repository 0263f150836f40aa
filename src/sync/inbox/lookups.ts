// The inbox's small calls: starred requests, group membership, one request by number, and search.

import {
  type Endpoint,
  type Group,
  hasStatus,
  type ReviewBoardServer,
  type ReviewRequest,
} from "../../api/index.ts";
import type { Person } from "../../domain/person.ts";
import { requestNumber } from "../../domain/requests/filter.ts";
import { newestFirst, type Row } from "../../domain/requests/row.ts";
import { cutText } from "../../domain/text/characters.ts";
import { withFormatFallback } from "../requests/rows.ts";
import type { Account } from "./account.ts";

export type SearchHit = Pick<ReviewRequest, "id" | "summary">;

export interface SearchResults {
  review_requests: SearchHit[];
  users: Person[];
  groups: Pick<Group, "name" | "display_name">[];
}

const LONGEST_SEARCH = 200;
/** Of each kind. The server's search has no next page. */
export const MAX_HITS = 100;

export function starList({ server, username }: Account): Endpoint<{ watched_review_request: unknown }[]> {
  return server.at("watched_review_requests", { username });
}

export function readStarred(account: Account): Promise<Row[]> {
  return withFormatFallback(async ({ query, toRow }) => {
    const { items } = (await starList(account).get({ status: "all", ...query })).toJSON();
    return items.map((item) => toRow(item.watched_review_request)).sort(newestFirst);
  });
}

/** Asks about one group at a time, since the API has no list of a user's groups. */
export async function isMember({ server, username }: Account, group: string): Promise<boolean> {
  try {
    await server.at("review_group_user", { group_name: group, username }).get();
    return true;
  } catch (error) {
    if (hasStatus(error, 403) || hasStatus(error, 404)) return false;
    throw error;
  }
}

/** Returns null if the request does not exist or the user may not see it. */
export async function findRow(server: ReviewBoardServer, id: number): Promise<Row | null> {
  try {
    return await withFormatFallback(async ({ query, toRow }) => {
      const request = await server.at("review_request", { review_request_id: id }).find(query);
      return request && toRow(request.toJSON());
    });
  } catch (error) {
    if (hasStatus(error, 403)) return null;
    throw error;
  }
}

/**
 * Finds a request by number, or requests, people and groups by text. A server with a search index searches all
 * of a request's text. Other servers match only the start of the summary.
 */
export async function searchServer(server: ReviewBoardServer, text: string): Promise<SearchResults> {
  const id = requestNumber(text);
  if (id) {
    const row = await findRow(server, id);
    return { review_requests: row ? [row] : [], users: [], groups: [] };
  }
  // The URI template called "search" is wrong, so use the root's link instead.
  const found = await server.link<SearchResults>(server.root.links.search?.href ?? "").get({
    q: cutText(text, LONGEST_SEARCH),
    max_results: MAX_HITS,
    "only-fields": "id,summary,username,fullname,name,display_name",
    "only-links": "",
    // The server omits a field that is in `expand` but not in `only-fields`. Omit the links to users, since a
    // name that the server cannot link to causes a 500.
    expand: "submitter,url",
  });
  return found.toJSON();
}
