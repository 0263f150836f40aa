import { groupEvidence } from "../../domain/attention/groups.ts";
import { type Sections, sortIntoSections } from "../../domain/attention/sections.ts";
import { byId } from "../../domain/requests/row.ts";
import type { Account } from "./account.ts";
import { findRow, isMember, readStarred } from "./lookups.ts";
import { MAX_UNLISTED_DRAFTS, readDraftReviews } from "./myReviews.ts";
import { type OpenOptions, readOpenRequests } from "./open.ts";

export interface Inbox {
  sections: Sections;
  /** How many older open requests were not read. */
  leftOut: number;
}

/**
 * Reads and sorts the user's open requests in one go, for a command. It knows nothing of what a browser keeps:
 * unsent text, and which requests are archived or muted.
 */
export async function readInbox(account: Account, options: OpenOptions): Promise<Inbox> {
  const { server, username } = account;
  const [incoming, outgoing, drafts, starred] = await Promise.all([
    readOpenRequests(account, "incoming", undefined, options),
    readOpenRequests(account, "outgoing", undefined, options),
    readDraftReviews(account),
    readStarred(account),
  ]);
  const open = [...incoming.rows, ...outgoing.rows];
  const listed = byId(open);
  const { certain, doubtful } = groupEvidence(incoming.rows, starred, username);
  const unlistedIds = [...new Set(drafts)].filter((id) => !listed.has(id)).slice(0, MAX_UNLISTED_DRAFTS);
  const [unlisted, memberships] = await Promise.all([
    Promise.all(unlistedIds.map((id) => findRow(server, id))),
    Promise.all(doubtful.map((group) => isMember(account, group))),
  ]);
  const user = {
    username,
    isInGroup: (group: string) => certain.has(group) || memberships[doubtful.indexOf(group)] === true,
    draftReviews: new Set(drafts),
    unsent: new Set<number>(),
  };
  const rows = [...open, ...unlisted.flatMap((row) => (row?.status === "pending" ? row : []))];
  const unread = [incoming, outgoing].map(({ complete, total, rows }) =>
    complete ? 0 : total - rows.length,
  );
  return {
    sections: sortIntoSections(rows, [], user, {}),
    leftOut: unread.reduce((sum, count) => sum + count),
  };
}
