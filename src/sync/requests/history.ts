// Adds history to rows (revisions, reviews, closing time and draft) by expanding those fields in the server's
// list.

import { type Change, type Diff, type Draft, hasStatus, type Query, type Review } from "../../api/index.ts";
import {
  addHistory,
  editableFields,
  type History,
  type HistoryPart,
  type Row,
  replaceRows,
} from "../../domain/requests/row.ts";
import { narrowedToRows, toRanges } from "./ranges.ts";
import type { ListSource } from "./rows.ts";

export type Expansion = Exclude<HistoryPart, "myReviews">;

interface Expanded {
  id: number;
  diffs?: Diff[];
  reviews?: (Omit<Review, "links"> & { links: Partial<Review["links"]> })[];
  changes?: Change[];
  draft?: Draft[];
}

const FIELDS: Record<Expansion, string> = {
  diffs: "timestamp",
  reviews: "timestamp,ship_it",
  changes: "timestamp",
  draft: "summary,branch,bugs_closed",
};

/**
 * Rows in each call. The server takes about a second for this many, so other calls are not held up for long.
 */
const PAGE = 60;
/**
 * When a range of rows fails with a 500, it is halved up to this many times. Only the part that still fails
 * is then loaded without reviewers' names.
 */
const MAX_SPLITS = 3;

/**
 * Builds the query. To omit a field, list it in `expand` but not in `only-fields`. We omit the fields that
 * can crash the server: links to users, whose names may be like josé, and `fields_changed`, which may mention
 * something since deleted.
 */
function expansionQuery(parts: Expansion[], withNames: boolean): Query {
  const reviewers = withNames && parts.includes("draft") ? ["target_people,target_groups"] : [];
  return {
    "only-fields": ["id", ...parts.flatMap((part) => [part, FIELDS[part]]), ...reviewers],
    "only-links": [...parts, "user"],
    expand: [...parts, "submitter", "fields_changed", ...(withNames ? [] : ["user"])],
  };
}

function times(items: { timestamp: string }[]): number[] {
  return items.map(({ timestamp }) => Date.parse(timestamp)).sort((a, b) => a - b);
}

function withExpanded(row: Row, parts: Expansion[], { diffs, reviews, changes, draft }: Expanded): Row {
  const found: Partial<History> = {};
  if (diffs) found.revisions = times(diffs);
  // A closed request cannot be updated, so its last change is the one that closed it.
  if (changes) found.closed = times(changes).at(-1);
  if (draft) found.hasDraft = draft.length > 0;
  if (reviews) {
    found.reviews = reviews
      .map(({ links, timestamp, ship_it }) => ({
        user: links.user?.title ?? "",
        at: Date.parse(timestamp),
        shipIt: ship_it,
      }))
      .sort((a, b) => a.at - b.at);
  }
  // Until a request is first published, its fields are only in its draft.
  const fields = !row.published && draft?.[0] ? editableFields(draft[0]) : {};
  return addHistory({ ...row, ...fields }, reviews ? [...parts, "myReviews"] : parts, found);
}

/** Reads neighbouring rows of a list again, with other fields. */
export async function readAgain<Request extends { id: number }>(
  source: ListSource,
  rows: Row[],
  fields: Query,
): Promise<Map<number, Request>> {
  const query = { ...narrowedToRows(source, rows).query, ...fields, "max-results": PAGE };
  const found = new Map<number, Request>();
  for (let start = 0, total = 1; start < total && rows.some(({ id }) => !found.has(id)); start += PAGE) {
    const page = await source.server.at<{ id: number }[]>("review_requests").get({ ...query, start });
    for (const request of page.toJSON().items as Request[]) found.set(request.id, request);
    total = page.total;
  }
  return found;
}

async function readRange(
  source: ListSource,
  rows: Row[],
  parts: Expansion[],
  withNames: boolean,
): Promise<Row[]> {
  const found = await readAgain<Expanded>(source, rows, expansionQuery(parts, withNames));
  // A request that was updated meanwhile is no longer in the range. It stays without history until the next
  // refresh.
  return rows.map((row) => {
    const request = found.get(row.id);
    return request ? withExpanded(row, parts, request) : row;
  });
}

async function readOrSplit(source: ListSource, rows: Row[], parts: Expansion[], splits = 0): Promise<Row[]> {
  try {
    return await readRange(source, rows, parts, true);
  } catch (error) {
    if (!hasStatus(error, 500)) throw error;
    if (rows.length === 1 || splits === MAX_SPLITS) return readRange(source, rows, parts, false);
    const middle = Math.ceil(rows.length / 2);
    return [
      ...(await readOrSplit(source, rows.slice(0, middle), parts, splits + 1)),
      ...(await readOrSplit(source, rows.slice(middle), parts, splits + 1)),
    ];
  }
}

/** Reads the parts of its history that each row of a list needs. Rows that need none cost nothing. */
export async function withHistory(
  source: ListSource,
  rows: Row[],
  needs: (row: Row) => (Expansion | false)[],
): Promise<Row[]> {
  const needed = (row: Row): Expansion[] => needs(row).filter((part) => part !== false);
  const read: Row[] = [];
  for (const range of toRanges(rows, (row) => needed(row).length > 0)) {
    read.push(...(await readOrSplit(source, range, [...new Set(range.flatMap(needed))])));
  }
  return replaceRows(rows, read);
}
