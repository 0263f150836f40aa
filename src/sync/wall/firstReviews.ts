// Reads when each of a board's recent requests got its first review.

import { hasStatus, type Link, type Query } from "../../api/index.ts";
import { linkedName } from "../../domain/addresses.ts";
import type { Row } from "../../domain/requests/row.ts";
import { type FirstReview, needsFirstReview } from "../../domain/wall/pace.ts";
import { readAgain } from "../requests/history.ts";
import { toRanges } from "../requests/ranges.ts";
import type { ListSource } from "../requests/rows.ts";

/** A busy board is read over several refreshes, so that neither the wall nor the server is held up. */
const ROWS_PER_REFRESH = 60;

interface ReviewedRequest {
  id: number;
  reviews: { id: number; timestamp: string; user?: { username: string }; links: { user?: Link } }[];
  status_updates: { links: { review?: Link } }[];
}

const FIELDS = "id,reviews,status_updates,timestamp,review";
const LISTS = "reviews,status_updates";

/**
 * Ways to ask for the reviewers' names, cheapest first. The server cannot link to a name such as josé, and cannot
 * expand one such as o'brien. The last way leaves the names out.
 */
const QUERIES: Query[] = [
  { "only-fields": FIELDS, "only-links": [LISTS, "review,user"], expand: [LISTS, "submitter"] },
  {
    "only-fields": [FIELDS, "user,username"],
    "only-links": [LISTS, "review"],
    expand: [LISTS, "submitter,user"],
  },
  { "only-fields": FIELDS, "only-links": [LISTS, "review"], expand: [LISTS, "submitter,user"] },
];

async function readReviews(
  source: ListSource,
  rows: Row[],
  [query = {}, ...others] = QUERIES,
): Promise<Map<number, ReviewedRequest>> {
  try {
    return await readAgain<ReviewedRequest>(source, rows, query);
  } catch (error) {
    if (!hasStatus(error, 500) || others.length === 0) throw error;
    return readReviews(source, rows, others);
  }
}

/** Neither the author's own review nor one that a check posted counts. */
function firstReviewTime({ reviews, status_updates }: ReviewedRequest, author: string): number | undefined {
  const ofChecks = status_updates.flatMap(({ links }) =>
    links.review ? Number(linkedName(links.review)) : [],
  );
  const times = reviews
    .filter(
      ({ id, user, links }) => (user?.username ?? links.user?.title) !== author && !ofChecks.includes(id),
    )
    .map(({ timestamp }) => Date.parse(timestamp));
  return times.length > 0 ? Math.min(...times) : undefined;
}

/** A first review that is known is never asked for again. Those of requests that have left `rows` are dropped. */
export async function readFirstReviews(
  source: ListSource,
  rows: Row[],
  known: Map<number, FirstReview> | undefined,
): Promise<Map<number, FirstReview>> {
  const listed = new Set(rows.map(({ id }) => id));
  const firstReviews = new Map([...(known ?? [])].filter(([id]) => listed.has(id)));
  const wanted = rows
    .filter((row) => needsFirstReview(row, firstReviews.get(row.id)))
    .slice(0, ROWS_PER_REFRESH);

  for (const range of toRanges(rows, (row) => wanted.includes(row))) {
    const found = await readReviews(source, range);
    for (const { id, author, updated } of range) {
      // A request that is not found has been updated or deleted. An update brings it here again.
      const request = found.get(id);
      firstReviews.set(id, { at: request && firstReviewTime(request, author), updated });
    }
  }
  return firstReviews;
}
