// Works out whose turn it is on what the poll has found. It reads the inbox's cached lists but never changes them, so
// that no row moves on screen.

import { hashKey } from "@tanstack/react-query";
import { alertsFor } from "../../domain/attention/alerts.ts";
import { groupEvidence } from "../../domain/attention/groups.ts";
import { hiddenStateOf } from "../../domain/attention/marks.ts";
import { sortIntoSections } from "../../domain/attention/sections.ts";
import { type Tally, type TallyEntry, tallyOf } from "../../domain/attention/tally.ts";
import { type InboxUser, turnStatus } from "../../domain/attention/turnStatus.ts";
import { FULL_PAGE } from "../../domain/requests/feed.ts";
import { byId, type Row, replaceRows } from "../../domain/requests/row.ts";
import { MINUTE } from "../../domain/time.ts";
import type { Direction } from "../../sync/inbox/account.ts";
import { readDraftReviews } from "../../sync/inbox/myReviews.ts";
import { type OpenRequests, readOpenRequests, withNeededHistory } from "../../sync/inbox/open.ts";
import { isOpen } from "../../sync/requests/refresh.ts";
import type { PollResult } from "../../sync/sharedPoll.ts";
import { readCache } from "../cache.ts";
import { queryClient } from "../client.ts";
import { account } from "../inbox/lists.ts";
import { hiddenMarks } from "../inbox/marks.ts";
import { draftReviewsQuery, membershipQuery, openRequestsQuery } from "../inbox/mine.ts";
import { starredQuery } from "../inbox/stars.ts";
import { requestsWithUnsent } from "../unsent/store.ts";
import { showAlerts } from "./notifications.ts";
import { tally } from "./tally.ts";

/** Reading the lists takes about ten calls, so a failure that lasts must not repeat them at every poll. */
const REREAD_PAUSE = 10 * MINUTE;
let rereadAt = 0;

async function cached<T>({ queryKey }: { queryKey: readonly unknown[] }): Promise<T | undefined> {
  return (
    queryClient.getQueryData<T>(queryKey) ?? ((await readCache(hashKey(queryKey)))?.data as T | undefined)
  );
}

/** The user, as far as is needed to judge `rows`. `incoming` are rows of the server's list of incoming requests. */
async function inboxUser(rows: Row[], incoming: Row[]): Promise<InboxUser> {
  const { username } = account();
  const groups = groupEvidence(incoming, (await cached<Row[]>(starredQuery())) ?? [], username).certain;
  const isExplained = (row: Row): boolean =>
    row.author === username || row.people.includes(username) || row.groups.some((name) => groups.has(name));
  for (const group of new Set(rows.flatMap((row) => (isExplained(row) ? [] : row.groups)))) {
    // React Query would wait to retry until a hidden tab is shown.
    if (await queryClient.fetchQuery({ ...membershipQuery(group), retry: false })) groups.add(group);
  }
  // The cached drafts may have been published since. Ask again only if that matters.
  const drafts = (await cached<number[]>(draftReviewsQuery())) ?? [];
  const mayHaveDraft = rows.some(({ id }) => drafts.includes(id));
  return {
    username,
    isInGroup: (group) => groups.has(group),
    draftReviews: new Set(mayHaveDraft ? await readDraftReviews(account()) : []),
    unsent: requestsWithUnsent(),
  };
}

/** Reads the history of the updated requests that involve the user, unless the inbox has it already. */
async function judgeRows(updated: Row[], known: Tally): Promise<Row[]> {
  const readAt = Date.now();
  const incoming = (await cached<OpenRequests>(openRequestsQuery("incoming")))?.rows ?? [];
  const outgoing = (await cached<OpenRequests>(openRequestsQuery("outgoing")))?.rows ?? [];
  const listed = byId([...incoming, ...outgoing]);
  const user = await inboxUser(updated.filter(isOpen), incoming);
  const involved = updated
    .filter((row) => isOpen(row) && turnStatus(row, user))
    .map((row) => {
      const { history, revision, updated } = listed.get(row.id) ?? row;
      return { ...row, history, revision: updated === row.updated ? revision : undefined };
    });
  const isOwn = (row: Row): boolean => row.author === user.username;
  const rows = [
    ...(await withNeededHistory(account(), "outgoing", involved.filter(isOwn))),
    ...(await withNeededHistory(
      account(),
      "incoming",
      involved.filter((row) => !isOwn(row)),
    )),
  ];

  const current = tally.get() ?? known;
  const entries = { ...current.entries };
  for (const row of replaceRows(updated, rows)) {
    const { section, reason } = turnStatus(row, user) ?? {};
    const entry: TallyEntry = { updated: row.updated, readAt };
    if (section === "turn" || section === "ready") entries[row.id] = { ...entry, section, reason };
    else if (entries[row.id]) entries[row.id] = entry;
  }
  tally.set({ ...current, entries });
  return rows;
}

/** Sorts the whole inbox again, asking only for what has changed since its lists were cached. */
export async function rereadInbox(): Promise<Row[]> {
  const now = Date.now();
  rereadAt = now;
  const read = async (side: Direction): Promise<OpenRequests> =>
    readOpenRequests(account(), side, await cached(openRequestsQuery(side)), { limit: FULL_PAGE, now });
  const [incoming, outgoing] = [await read("incoming"), await read("outgoing")];
  const rows = [...incoming.rows, ...outgoing.rows];
  const user = await inboxUser(rows, incoming.rows);
  const sections = sortIntoSections(rows, [], user, hiddenMarks.get());
  tally.set(tallyOf(sections, now, rows.length < incoming.total + outgoing.total, tally.get()));
  return rows;
}

/** Brings the tally up to date after a poll, and notifies the user of what has become their turn since `before`. */
export async function updateTally({ rows, exhaustive }: PollResult, before: Tally): Promise<void> {
  const hasGap = !exhaustive || before.isOutdated;
  const mayReread = Math.abs(Date.now() - rereadAt) >= REREAD_PAUSE;
  if (hasGap) tally.set({ ...(tally.get() ?? before), isOutdated: true });
  const judged = await (hasGap && mayReread ? rereadInbox() : judgeRows(rows, before));
  const shown = [...byId(judged).values()].filter((row) => !hiddenStateOf(row, hiddenMarks.get()));
  showAlerts(alertsFor(shown, before, tally.get() ?? before));
}
