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
 * - `recent`: the newest of any status, for a request that came and went between two readings.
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

async function readOpen(source: Source, known: Feed | undefined, old: Row[]): Promise<Feed> {
  let feed = await readFeed(source, MAX_OPEN, known);
  const hasLeftFromBelow = feed.complete ? feed.rows.length > feed.total : feed.total < (known?.total ?? 0);
  if (known && hasLeftFromBelow) feed = await readFeed(source, MAX_OPEN, undefined);
  // A request that was never updated has no later revision.
  const updated = feed.rows.filter((row) => row.updated > row.added);
  return merge(feed, await withHistory(updated, old, source, ["diffs"]));
}

async function readRecent({ server, query }: Source, known: Feed | undefined, old: Row[]): Promise<Feed> {
  const from = midnight(Date.now(), 1 - CHART_DAYS);
  const withStatus = (status: string): Source => ({
    server,
    query: { ...query, status, "last-updated-from": iso(from) },
  });
  const stillRecent = known && { ...known, rows: known.rows.filter((row) => row.updated >= from) };
  const feed = await readFeed(withStatus("all"), MAX_RECENT, stillRecent);
  const landed = feed.rows.filter((row) => row.status === "submitted");
  return merge(feed, await withHistory(landed, old, withStatus("submitted"), ["changes"]));
}

function merge(feed: Feed, better: Row[]): Feed {
  const replacements = byId(better);
  return { ...feed, rows: feed.rows.map((row) => replacements.get(row.id) ?? row) };
}

export async function readBoard(
  server: ReviewBoardServer,
  filter: BoardFilter,
  depth: Depth,
  old?: BoardData,
): Promise<BoardData> {
  const source = {
    server,
    query: { "to-groups": filter.group, repository: filter.repository, branch: filter.branch },
  };
  if (old && depth === "recent")
    return { ...old, recent: await readRecent(source, old.recent, old.recent.rows) };

  const name = old?.name ?? (await readName(server, filter));
  const known = depth === "all" ? undefined : old;
  const open = await readOpen(source, known?.open, old?.open.rows ?? []);
  const isSame = known && open.rows.map(version).join() === known.open.rows.map(version).join();
  const recent = isSame ? known.recent : await readRecent(source, known?.recent, old?.recent.rows ?? []);
  return { name, open, recent, readAt: Date.now() };
}
