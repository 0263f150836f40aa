import { type Filter, readFilter } from "../requests/filter.ts";

/** In the order of the inbox. */
export const SECTIONS = {
  turn: "Your turn",
  waiting: "Waiting on others",
  ready: "Ready to land",
  drafts: "Drafts",
  starred: "Starred",
  closed: "Recently closed",
} as const;

/** The server's own lists, in its order. */
export const LISTS = { incoming: "Incoming", outgoing: "Outgoing", all: "All requests" } as const;

export const VIEWS = { inbox: "Inbox", ...SECTIONS, archived: "Archived and muted", ...LISTS } as const;

export type Section = keyof typeof SECTIONS;
export type List = keyof typeof LISTS;
export type View = keyof typeof VIEWS;

/** The query of a dashboard address. */
export interface DashboardSearch extends Filter {
  view?: View;
}

export interface SavedView {
  name: string;
  search: DashboardSearch;
}

/** Views of Review Board's own dashboard, so that its links carry over. */
const ALIASES = new Map<unknown, View>([
  ["to-me", "incoming"],
  ["mine", "outgoing"],
  ["to-group", "all"],
]);

export function isList(view: View): view is List {
  return view in LISTS;
}

export function readSearch(search: Record<string, unknown>): DashboardSearch {
  const view = Object.hasOwn(VIEWS, String(search.view)) ? (search.view as View) : ALIASES.get(search.view);
  return { view: view === "inbox" ? undefined : view, ...readFilter(search) };
}

/** Equal for two searches that show the same. */
export function searchKey(search: DashboardSearch): string {
  return JSON.stringify(readSearch({ ...search }));
}
