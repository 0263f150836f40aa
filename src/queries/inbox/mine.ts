import { queryOptions } from "@tanstack/react-query";
import { hasStatus } from "../../api/index.ts";
import { FULL_PAGE, readHead, readUpTo } from "../../domain/requests/feed.ts";
import { byId, type Row } from "../../domain/requests/row.ts";
import { DAY, iso, MINUTE } from "../../domain/time.ts";
import { persisted, queryClient } from "../client.ts";
import { server } from "../server.ts";
import { me } from "../session.ts";
import { freshness, type Listing, serverQuery } from "./lists.ts";
import { type Expansion, reader, withHistory } from "./rows.ts";

export type Side = "incoming" | "outgoing";

const SIDES: Record<Side, { expand: Expansion[]; alwaysRead: number }> = {
  incoming: { expand: ["diffs", "reviews"], alwaysRead: 0 },
  // Saving a draft does not count as an update, so the history of recent requests is read afresh.
  outgoing: { expand: ["diffs", "reviews", "draft"], alwaysRead: 60 },
};

/** A row with its history costs the server about 20 ms, and these are waited for. */
const FIRST_ROWS = 10;
const RECENT = 7 * DAY;

/** How many of each side's open requests the inbox sorts. */
let depth = FULL_PAGE;

const options = { ...persisted(0), ...freshness };

async function readSide(
  side: Side,
  known: Listing | undefined,
  showFirst: (listing: Listing) => void,
): Promise<Listing> {
  const readAt = Date.now();
  const { expand, alwaysRead } = SIDES[side];
  const source = { server, query: serverQuery(side, {}) };
  const head = await readHead(reader(source, expand), FIRST_ROWS);
  if (head.complete) return { ...head, readAt };

  if (!known) showFirst({ ...head, readAt });
  const feed = await readUpTo(reader(source), depth);
  const trusted = [...(known?.rows.slice(alwaysRead) ?? []), ...head.rows];
  return { ...feed, rows: await withHistory(feed.rows, trusted, source, expand), readAt };
}

async function refreshSide(side: Side, queryKey: readonly unknown[]): Promise<Listing> {
  const known = queryClient.getQueryData<Listing>(queryKey);
  const listing = await readSide(side, known, (first) => queryClient.setQueryData(queryKey, first));
  const stillOpen = byId(listing.rows);
  if (known?.rows.some(({ id }) => !stillOpen.has(id))) void queryClient.invalidateQueries(closedQuery());
  return listing;
}

/** The user's open requests on one side, with their reviews and revisions. */
export const sideQuery = (side: Side) =>
  queryOptions({
    queryKey: ["inbox", side],
    queryFn: ({ queryKey }) => refreshSide(side, queryKey),
    ...options,
  });

export function sortOlderRequests(): void {
  depth += FULL_PAGE;
  for (const side of ["incoming", "outgoing"] as const) void queryClient.refetchQueries(sideQuery(side));
}

/** Not under "inbox", which every write outdates: this changes mostly when a request leaves the open ones. */
export const closedQuery = () =>
  queryOptions({
    queryKey: ["closed"],
    queryFn: async (): Promise<Row[]> => {
      const recent = { "last-updated-from": iso(Date.now() - RECENT) };
      const feeds = await Promise.all(
        (["incoming", "outgoing"] as const).map((side) =>
          readHead(
            reader({ server, query: { ...serverQuery(side, { status: "all" }), ...recent } }),
            FULL_PAGE,
          ),
        ),
      );
      return feeds.flatMap((feed) => feed.rows).filter((row) => row.status !== "pending");
    },
    ...options,
    staleTime: 15 * MINUTE,
  });

/** The requests on which the user has an unpublished review, latest first. */
export const draftReviewsQuery = () =>
  queryOptions({
    queryKey: ["inbox", "draft reviews"],
    queryFn: async (): Promise<number[]> => {
      const query = { user: me(), public: false, "only-fields": "id", "only-links": "self" };
      const reviews = await server.at("all_reviews").all(query);
      // A review names its request only by its own address: …/42/reviews/7/.
      return reviews.map((review) => Number(review.links.self.href.split("/").at(-4))).reverse();
    },
    ...options,
  });

/** The API has no list of a user's groups. */
export const membershipQuery = (group: string) =>
  queryOptions({
    queryKey: ["member of", group],
    queryFn: async (): Promise<boolean> => {
      try {
        return (
          (await server.at("review_group_user", { group_name: group, username: me() ?? "" }).find()) !== null
        );
      } catch (error) {
        if (hasStatus(error, 403)) return false;
        throw error;
      }
    },
    ...persisted(DAY),
    gcTime: DAY,
  });
