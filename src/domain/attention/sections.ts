import { byId, newestFirst, type Row } from "../requests/row.ts";
import { type HiddenMarks, hiddenStateOf } from "./marks.ts";
import { type InboxUser, turnStatus } from "./turnStatus.ts";
import type { Section } from "./views.ts";

export interface InboxItem {
  row: Row;
  reason?: string;
  /** Whether the item before it belongs to the same stack. */
  continuesStack?: boolean;
}

export type Sections = Record<Section | "archived", InboxItem[]>;

/**
 * Keeps the newest copy of each request. The lists are loaded at different times, and only some include
 * history.
 */
function latestOfEach(rows: Row[]): Row[] {
  const oldestFirst = rows.toSorted(
    (a, b) => a.updated - b.updated || (a.history ? 1 : 0) - (b.history ? 1 : 0),
  );
  const latest = byId(oldestFirst);
  return [...byId(rows).keys()].flatMap((id) => latest.get(id) ?? []).sort(newestFirst);
}

/** Puts each request in one section. A starred one is under Starred as well. */
export function sortIntoSections(
  rows: Row[],
  starred: Row[],
  viewer: InboxUser,
  hidden: HiddenMarks,
): Sections {
  const sections: Sections = {
    turn: [],
    waiting: [],
    ready: [],
    drafts: [],
    starred: [],
    closed: [],
    archived: [],
  };
  const stars = byId(starred);
  const listed = byId(rows);
  for (const row of latestOfEach([...rows, ...starred])) {
    const status = listed.has(row.id) ? turnStatus(row, viewer) : undefined;
    const entry = { row, reason: status?.reason };
    if (stars.has(row.id)) sections.starred.push(entry);
    if (hiddenStateOf(row, hidden)) sections.archived.push(entry);
    else if (status) sections[status.section].push(entry);
  }
  return sections;
}
