import type { ReviewBoardServer } from "../../api/index.ts";
import { type Feed, listedLength } from "../../domain/requests/feed.ts";
import { byId, needsHistory, type Row, replaceRows, rowVersion } from "../../domain/requests/row.ts";
import { iso, midnight } from "../../domain/time.ts";
import { type BoardFacts, CHART_DAYS, columnOf } from "../../domain/wall/board.ts";
import type { BoardFilter } from "../../domain/wall/settings.ts";
import { withHistory } from "../requests/history.ts";
import {
  applyUpdates,
  contiguousPart,
  isOpen,
  readAfresh,
  readUpdates,
  withSilentChanges,
} from "../requests/refresh.ts";
import { type ListSource, narrowed, sliceReader } from "../requests/rows.ts";
import { readChecks } from "./checks.ts";
import { readDependencies } from "./dependencies.ts";
import { readFirstReviews } from "./firstReviews.ts";

/** The data for one board: a screen of the wall, which is the display for a team's room. */
export interface BoardData extends BoardFacts {
  name: string;
  readAt: number;
}

/**
 * How thoroughly to look for changes. The first two cost one small call if nothing has changed.
 * - `columns`: finds a request that gains or loses its open issues, or that is updated while it has none.
 * - `updates`: finds an update to any request.
 * - `holds`: finds changes to the checks and dependencies of some of the approved requests.
 * - `silent`: also finds changes that do not alter the update time, such as resolving one of two issues.
 * - `all`: reloads both lists.
 */
export type RefreshDepth = "columns" | "updates" | "holds" | "silent" | "all";

const MAX_OPEN = 1000;
const MAX_RECENT = 2000;
/** Loading this many open requests costs hardly more than loading one, and finds every change to them. */
const SMALL_BOARD = 8;

/**
 * Loads the board's name. This also checks that the group and repository exist: an unknown group's list is
 * just empty.
 */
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

/** Whether the list is as long as `rows` and its first `size` rows are among them, unchanged. */
async function matches(source: ListSource, rows: Row[], size: number): Promise<boolean> {
  const state = (row: Row | undefined): string =>
    row ? [rowVersion(row), row.openIssues, row.approved].join() : "";
  const page = await sliceReader(source)({ size });
  const known = byId(rows);
  return (
    page.total === listedLength(rows) && page.rows.every((row) => state(row) === state(known.get(row.id)))
  );
}

/**
 * Whether each request still seems to be in the same column. Resolving a request's last issue does not change
 * its update time, but does lengthen the server's list of requests without issues.
 */
function haveSameColumns(source: ListSource, open: Feed): Promise<boolean> {
  if (open.complete && open.rows.length <= SMALL_BOARD) return matches(source, open.rows, SMALL_BOARD);
  const held = contiguousPart(source, open);
  const withoutIssues = held.rows.filter((row) => row.openIssues === 0);
  return matches(narrowed(held.source, { "issue-open-count": 0 }), withoutIssues, 1);
}

function recentSource(source: ListSource, from: number): ListSource {
  return narrowed(source, { status: "all", "last-updated-from": iso(from) });
}

type Feeds = Pick<BoardData, "open" | "recent">;

function limitRows(feed: Feed, limit: number): Feed {
  return feed.rows.length > limit ? { ...feed, rows: feed.rows.slice(0, limit), complete: false } : feed;
}

async function readFeeds(
  source: ListSource,
  from: number,
  depth: RefreshDepth,
  known: Feeds | undefined,
): Promise<Feeds> {
  const readAll = async (): Promise<Feeds> => ({
    open: await readAfresh(source, MAX_OPEN, known?.open),
    recent: await readAfresh(recentSource(source, from), MAX_RECENT, known?.recent),
  });
  if (!known || depth === "all") return readAll();
  if (depth === "holds") return known;

  const newest = known.recent.rows[0]?.updated ?? from;
  const atNewest = known.recent.rows.filter((row) => row.updated === newest);
  if (depth === "columns" && (await haveSameColumns(source, known.open))) return known;
  if (depth === "updates" && (await matches(recentSource(source, newest), atNewest, 1))) return known;

  const updates = await readUpdates(source, newest);
  if (!updates) return readAll();
  const recent = limitRows(
    applyUpdates(known.recent, updates, () => true),
    MAX_RECENT,
  );
  const open = applyUpdates(known.open, updates, isOpen);
  const isFull = open.complete ? open.rows.length <= MAX_OPEN : open.rows.length === MAX_OPEN;
  const isUpToDate = depth !== "silent" && isFull && (await haveSameColumns(source, open));
  return { recent, open: isUpToDate ? open : await withSilentChanges(source, MAX_OPEN, open) };
}

/** Reads a board. With `known` from an earlier reading, it asks only for what has changed. */
export async function readBoard(
  server: ReviewBoardServer,
  filter: BoardFilter,
  known: BoardData | undefined,
  { depth, now }: { depth: RefreshDepth; now: number },
): Promise<BoardData> {
  const query = { "to-groups": filter.group, repository: filter.repository, branch: filter.branch };
  const source = { server, query };
  const from = midnight(now, 1 - CHART_DAYS);
  const name = known?.name ?? (await readName(server, filter));
  const feeds = await readFeeds(source, from, depth, known);
  const { open, recent } = feeds === known ? feeds : await withTimes(source, feeds, from);
  const round = { recheck: depth === "holds", now };
  const checks = await readChecks(source, open.rows, known?.checks, round);
  const dependencies = await readDependencies(server, { open, recent }, known?.dependencies, round);
  const firstReviews = await readFirstReviews(
    narrowed(source, { status: "all" }),
    recent.rows,
    known?.firstReviews,
  );
  return { name, open, recent, checks, dependencies, firstReviews, readAt: now };
}

/** Adds the times of revisions and landings, and drops the recent rows from before `from`. */
async function withTimes(source: ListSource, { open, recent }: Feeds, from: number): Promise<Feeds> {
  // Load revisions only for the "Needs review" column, which counts waiting time from the latest one. A
  // request that was never updated has a single revision, so it needs no call.
  const openRows = await withHistory(source, open.rows, (row) => [
    columnOf(row) === "review" &&
      row.revision !== 0 &&
      row.updated > row.added &&
      needsHistory(row, "diffs") &&
      "diffs",
  ]);
  const stillRecent = recent.rows.filter((row) => row.updated >= from);
  const landed = stillRecent.filter((row) => row.status === "submitted");
  const dated = await withHistory(narrowed(source, { status: "submitted" }), landed, (row) => [
    needsHistory(row, "changes") && "changes",
  ]);
  return { open: { ...open, rows: openRows }, recent: { ...recent, rows: replaceRows(stillRecent, dated) } };
}
