import type { ReviewBoardServer } from "../../api/index.ts";
import { type Feed, FULL_PAGE, readHead, readUpTo } from "../../domain/requests/feed.ts";
import { byId, type Row, version } from "../../domain/requests/row.ts";
import { iso, midnight } from "../../domain/time.ts";
import { CHART_DAYS } from "../../domain/wall/board.ts";
import type { BoardFilter } from "../../domain/wall/settings.ts";
import { reader, type Source, withHistory } from "../inbox/rows.ts";

export interface BoardData {
  name: string;
  open: Feed;
  recent: Feed;
  readAt: number;
}

/**
 * - `open`: the newest 200 open requests, in one call. It is the whole list and not what was updated,
 *   because resolving an issue is no update to the server.
 * - `recent`: also the newest of any status, for a request that came and went between two readings.
 * - `all`: both lists to their ends.
 */
export type Depth = "open" | "recent" | "all";

const MAX_OPEN = 1000;
const MAX_RECENT = 2000;

/** Also proves that they exist: the list of an unknown group is merely empty. */
async function readName(
  server: ReviewBoardServer,
  { group, repository, branch }: BoardFilter,
): Promise<string> {
  const names = [
    group && ((await server.at("group", { group_name: group }).get()).display_name || group),
    repository && (await server.at("repository", { repository_id: repository }).get()).name,
    branch,
  ];
  return names.filter(Boolean).join(" · ") || "All reviews";
}

async function readFeed(source: Source, limit: number, known: Feed | undefined): Promise<Feed> {
  const read = reader(source);
  const feed = await readUpTo(read, limit, FULL_PAGE, await readHead(read, FULL_PAGE, known));
  return feed.rows.length > limit ? { ...feed, rows: feed.rows.slice(0, limit), complete: false } : feed;
}

function keep(feed: Feed, test: (row: Row) => boolean): Feed {
  return { ...feed, rows: feed.rows.filter(test) };
}

export async function readBoard(
  server: ReviewBoardServer,
  filter: BoardFilter,
  depth: Depth,
  old?: BoardData,
): Promise<BoardData> {
  const name = old?.name ?? (await readName(server, filter));
  const query = { "to-groups": filter.group, repository: filter.repository, branch: filter.branch };
  const known = depth === "all" ? undefined : old;

  const openSource = { server, query };
  let open = await readFeed(openSource, MAX_OPEN, known?.open);
  // One has left from below the first page.
  const hasStray = open.complete ? open.rows.length > open.total : open.total < (known?.open.total ?? 0);
  if (known && hasStray) open = await readFeed(openSource, MAX_OPEN, undefined);
  open = { ...open, rows: await withHistory(open.rows, old?.open.rows ?? [], openSource, ["diffs"]) };

  const hasChanged = open.rows.map(version).join() !== old?.open.rows.map(version).join();
  if (old && depth === "open" && !hasChanged) return { ...old, open, readAt: Date.now() };

  const from = midnight(Date.now(), 1 - CHART_DAYS);
  const recentQuery = { ...query, status: "all", "last-updated-from": iso(from) };
  const recent = await readFeed(
    { server, query: recentQuery },
    MAX_RECENT,
    known && keep(known.recent, (row) => row.updated >= from),
  );
  const landed = await withHistory(
    recent.rows.filter((row) => row.status === "submitted"),
    old?.recent.rows ?? [],
    { server, query: { ...recentQuery, status: "submitted" } },
    ["changes"],
  );
  const withClosing = byId(landed);
  const rows = recent.rows.map((row) => withClosing.get(row.id) ?? row);
  return { name, open, recent: { ...recent, rows }, readAt: Date.now() };
}
