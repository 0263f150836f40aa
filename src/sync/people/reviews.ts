// Reads the reviews that one user has published, newest first.

import type { Review } from "../../api/index.ts";
import { FULL_PAGE } from "../../domain/requests/feed.ts";
import { byId, type Row } from "../../domain/requests/row.ts";
import { iso } from "../../domain/time.ts";
import type { Account } from "../inbox/account.ts";
import { findRow } from "../inbox/lookups.ts";
import { requestOf } from "../inbox/myReviews.ts";
import { sliceReader } from "../requests/rows.ts";

export interface ListedReview {
  review: Review;
  requestId: number;
  /** Absent if the request could not be found within the calls allowed. */
  request?: Row;
}

export interface ReviewsPage {
  reviews: ListedReview[];
  /** Where the page of older reviews ends, if there is one. */
  next?: number;
}

/** The server takes 30 ms or more for each review. */
const PAGE = 25;
/** The most requests of a page that are asked for singly. */
const MAX_LOOKUPS = 8;

/**
 * A review has no summary of its request, and the API cannot list requests by number. Most of them are among the
 * requests that the user was asked to review, and were updated since the oldest of these reviews.
 */
async function findRequests(
  { server, username }: Account,
  reviews: Review[],
  known: Row[],
): Promise<Map<number, Row>> {
  const rows = byId(known);
  const missing = (): number[] => [...new Set(reviews.map(requestOf))].filter((id) => !rows.has(id));
  if (missing().length > 1) {
    const oldest = Math.min(...reviews.map(({ timestamp }) => Date.parse(timestamp)));
    const query = { "to-users": username, status: "all", "last-updated-from": iso(oldest) };
    for (const row of (await sliceReader({ server, query })({ size: FULL_PAGE })).rows) rows.set(row.id, row);
  }
  for (const id of missing().slice(0, MAX_LOOKUPS)) {
    const row = await findRow(server, id);
    if (row) rows.set(id, row);
  }
  return rows;
}

/** The server lists the oldest first, so pages are counted back from `end`, which is at first the list's end. */
export async function readReviewsPage(
  account: Account,
  end: number | undefined,
  known: Row[],
): Promise<ReviewsPage> {
  const list = account.server.at("all_reviews");
  // Not filtered by `public`: with that filter the server hides the reader's own reviews in invite-only groups.
  const query = { user: account.username };
  const last = end ?? (await list.count(query));
  if (last === 0) return { reviews: [] };
  const start = Math.max(0, last - PAGE);
  const page = await list.get({
    ...query,
    start,
    "max-results": last - start,
    "only-fields": "id,public,timestamp,ship_it,body_top,body_top_text_type",
    "only-links": "self",
    // This leaves out the link to the user, which the server fails on for some names.
    expand: "user",
  });
  const reviews = page
    .toJSON()
    .items.filter((review) => review.public)
    .reverse();
  const requests = await findRequests(account, reviews, known);
  return {
    reviews: reviews.map((review) => ({
      review,
      requestId: requestOf(review),
      request: requests.get(requestOf(review)),
    })),
    next: start || undefined,
  };
}
