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

/** Enough for a usual refresh, and little is wasted where the list proves too long to read. */
const FIRST_PAGE = 10;
/** Past this many reviews for each row, expanding the rows costs the server less. */
const REVIEWS_PER_ROW = 2;
/** The server skips a field that is expanded but not asked for, and it cannot link to every user. */
const WITHOUT_USER = "user";

/** A review names its request only by its own address: …/42/reviews/7/. */
function requestOf(review: Review): number {
  return Number(review.links.self.href.split("/").at(-4));
}

/** The newest reviews of a list that starts with the oldest, and the time from which none is left out. */
async function readNewest(
  server: ReviewBoardServer,
  query: Query,
  most: number,
): Promise<{ reviews: Review[]; wholeFrom: number }> {
  const list = server.at("all_reviews");
  const first = (await list.get({ ...query, "max-results": FIRST_PAGE })).toJSON();
  const skipsSome = first.total - most > FIRST_PAGE;
  const reviews = skipsSome ? [] : first.items;
  for (let start = Math.max(FIRST_PAGE, first.total - most); start < first.total; start += MAX_PAGE_SIZE) {
    reviews.push(...(await list.get({ ...query, start, "max-results": MAX_PAGE_SIZE })).toJSON().items);
  }
  return { reviews, wholeFrom: skipsSome ? Date.parse(reviews[0]?.timestamp ?? "") + SECOND : 0 };
}

/**
 * Gives rows the user's latest review, from the one list of that user's reviews. A row for which the list
 * would be too long, or is refused, still lacks "myReviews" afterwards.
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
    expand: WITHOUT_USER,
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

/** The requests on which the user has an unpublished review, latest first. */
export async function readDraftReviews({ server, username }: Account): Promise<number[]> {
  const query = {
    user: username,
    public: false,
    "only-fields": "id",
    "only-links": "self",
    expand: WITHOUT_USER,
  };
  return (await server.at("all_reviews").all(query)).map(requestOf).reverse();
}
