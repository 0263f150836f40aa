import {
  hasStatus,
  MAX_PAGE_SIZE,
  type Query,
  type Review,
  type ReviewBoardServer,
} from "../../api/index.ts";
import { addHistory, needsHistory, type Row, replaceRows } from "../../domain/requests/row.ts";
import { iso, SECOND } from "../../domain/time.ts";
import type { Account } from "./account.ts";

/** Enough for a usual refresh, and small enough to waste little if the list turns out to be too long. */
const FIRST_PAGE = 10;
/** With more reviews than this for each row, it is cheaper for the server to expand each row's reviews. */
const REVIEWS_PER_ROW = 2;
/**
 * The server omits a field that is in `expand` but not in `only-fields`. We omit the user, since a name that
 * the server cannot link to causes a 500.
 */
const OMITTED_FIELD = "user";

/** A review has no link to its request, so take the ID from its own URL: …/42/reviews/7/. */
export function requestOf(review: Review): number {
  return Number(review.links.self.href.split("/").at(-4));
}

/** Loads the end of a list of reviews that is sorted oldest first. No review after `wholeFrom` is missing. */
async function readNewest(
  server: ReviewBoardServer,
  query: Query,
  limit: number,
): Promise<{ reviews: Review[]; wholeFrom: number }> {
  const list = server.at("all_reviews");
  const first = (await list.get({ ...query, "max-results": FIRST_PAGE })).toJSON();
  const skipsSome = first.total - limit > FIRST_PAGE;
  const reviews = skipsSome ? [] : first.items;
  for (let start = Math.max(FIRST_PAGE, first.total - limit); start < first.total; start += MAX_PAGE_SIZE) {
    reviews.push(...(await list.get({ ...query, start, "max-results": MAX_PAGE_SIZE })).toJSON().items);
  }
  return { reviews, wholeFrom: skipsSome ? Date.parse(reviews[0]?.timestamp ?? "") + SECOND : 0 };
}

/**
 * Adds the user's latest review to each row, from the site-wide list of their reviews. If that list is too
 * long or is refused, some rows are returned without that part ("myReviews") of their history.
 */
export async function withMyReviews({ server, username }: Account, rows: Row[]): Promise<Row[]> {
  const wanted = rows.filter((row) => row.author !== username && needsHistory(row, "myReviews"));
  if (wanted.length === 0) return rows;
  const since = (row: Row): number => row.history?.read?.myReviews ?? row.added;
  const query = {
    user: username,
    "last-updated-from": iso(Math.min(...wanted.map(since))),
    "last-updated-to": iso(Math.max(...wanted.map((row) => row.updated)) + SECOND),
    // Not filtered by `public`: with that filter the server hides reviews on requests of invite-only groups.
    "only-fields": "public,timestamp,ship_it",
    "only-links": "self",
    expand: OMITTED_FIELD,
  };
  try {
    const { reviews, wholeFrom } = await readNewest(server, query, REVIEWS_PER_ROW * wanted.length);
    const latest = new Map(reviews.filter((each) => each.public).map((each) => [requestOf(each), each]));
    const answered = wanted.flatMap((row) => {
      const review = latest.get(row.id);
      if (!review) return since(row) >= wholeFrom ? addHistory(row, ["myReviews"], {}) : [];
      const mine = { user: username, at: Date.parse(review.timestamp), shipIt: review.ship_it };
      return addHistory(row, ["myReviews"], { reviews: [mine] });
    });
    return replaceRows(rows, answered);
  } catch (error) {
    if (hasStatus(error, 403) || hasStatus(error, 500)) return rows;
    throw error;
  }
}

/**
 * If the user started a review without being a reviewer, the request is in none of their lists. Up to this
 * many such requests are loaded individually.
 */
export const MAX_UNLISTED_DRAFTS = 10;

/** The requests on which the user has an unpublished review, latest first. */
export async function readDraftReviews({ server, username }: Account): Promise<number[]> {
  const query = {
    user: username,
    public: false,
    "only-fields": "id",
    "only-links": "self",
    expand: OMITTED_FIELD,
  };
  return (await server.at("all_reviews").all(query)).map(requestOf).reverse();
}
