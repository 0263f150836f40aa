import type { Query, ReviewBoardServer } from "../../api/index.ts";
import { type ReadSlice, readHead, readMore } from "../../domain/requests/feed.ts";
import { byId, type Row, toRow } from "../../domain/requests/row.ts";
import { iso, SECOND } from "../../domain/time.ts";

/** The parts of a row's history, with the fields and links that each needs. */
const EXPANSIONS = {
  diffs: { fields: ["timestamp"], links: [] },
  reviews: { fields: ["timestamp", "ship_it"], links: ["user"] },
  changes: { fields: ["timestamp", "fields_changed"], links: [] },
  // Only for the user's own requests: the server would give other people's drafts too.
  draft: { fields: [], links: [] },
};

export type Expansion = keyof typeof EXPANSIONS;

const FIELDS = [
  "id,summary,status,public,approved,branch,bugs_closed,time_added,last_updated,target_people,target_groups",
  "ship_it_count,issue_open_count,issue_verifying_count,issue_resolved_count,issue_dropped_count",
];

/** About a second of the server's time, so that other calls get their turn. */
const HISTORY_PAGE = 60;
/** Ends the search for a row that has left the list meanwhile. */
const MAX_HISTORY = 2000;

/** Asks for no more than a row needs, which is a third of the bytes. */
export function rowShape(expand: Expansion[] = []): Query {
  return {
    "only-fields": [...FIELDS, ...expand.flatMap((name) => [name, ...EXPANSIONS[name].fields])],
    "only-links": ["submitter", "repository", ...expand.flatMap((name) => [name, ...EXPANSIONS[name].links])],
    expand: expand.length > 0 ? expand : undefined,
  };
}

/** One of the server's lists of review requests. */
export interface Source {
  server: ReviewBoardServer;
  query: Query;
}

export function reader({ server, query }: Source, expand?: Expansion[]): ReadSlice {
  return async ({ size, start, before }) => {
    const slice = { "max-results": size, start, ...(before && { "last-updated-to": iso(before) }) };
    const page = await server.at("review_requests").get({ ...query, ...slice, ...rowShape(expand) });
    return { rows: page.toJSON().items.map(toRow), total: page.total };
  };
}

/** Gives each row its history: from `known` where it has not been updated since, and otherwise by one range of the list. */
export async function withHistory(
  rows: Row[],
  known: Row[],
  source: Source,
  expand: Expansion[],
): Promise<Row[]> {
  const before = byId(known.filter((row) => row.history));
  const changed = rows.filter((row) => before.get(row.id)?.updated !== row.updated);
  let fresh = new Map<number, Row>();
  if (changed.length > 0) {
    const times = changed.map((row) => row.updated);
    const range = {
      "last-updated-from": iso(Math.min(...times)),
      // Open at the top where it reaches the newest row, for what is updated meanwhile.
      "last-updated-to": changed[0] === rows[0] ? undefined : iso(Math.max(...times) + SECOND),
    };
    const read = reader({ ...source, query: { ...source.query, ...range } }, expand);
    let feed = await readHead(read, HISTORY_PAGE);
    fresh = byId(feed.rows);
    while (!feed.complete && changed.some((row) => !fresh.has(row.id)) && feed.rows.length < MAX_HISTORY) {
      feed = await readMore(read, HISTORY_PAGE, feed);
      fresh = byId(feed.rows);
    }
  }
  return rows.map((row) => {
    const old = before.get(row.id);
    const kept = old?.updated === row.updated ? old : undefined;
    // An unpublished request's fields came with its history.
    return fresh.get(row.id) ?? (kept && !row.published ? kept : { ...row, history: kept?.history });
  });
}
