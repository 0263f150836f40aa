// The views of the dashboard, and how its address selects one.

import { type Filter, readFilter } from "../requests/filter.ts";
import { type Order, readOrder } from "../requests/order.ts";

/** In the order of the inbox. */
export const SECTIONS = {
  turn: "Your turn",
  waiting: "Waiting on others",
  ready: "Ready to land",
  drafts: "Drafts",
  starred: "Starred",
  closed: "Recently closed",
} as const;

/** Views that show one of the server's lists as it is, without sorting it into sections. */
export const LISTS = {
  incoming: "Incoming",
  "to-me": "To me",
  outgoing: "Outgoing",
  all: "All requests",
} as const;

export const VIEWS = { inbox: "Inbox", ...SECTIONS, archived: "Archived and muted", ...LISTS } as const;

export type Section = keyof typeof SECTIONS;
export type List = keyof typeof LISTS;
export type View = keyof typeof VIEWS;

/** The query of a dashboard address. */
export interface DashboardSearch extends Filter {
  view?: View;
  sort?: Order;
}

export interface SavedView {
  name: string;
  search: DashboardSearch;
}

/** The view for a name that only Review Board's own dashboard has, so that links to it work here too. */
function serversView({ view, group }: Record<string, unknown>): View | undefined {
  if (view === "mine") return "outgoing";
  if (view === "to-group" || view === "to-watched-group") return group ? "all" : "incoming";
  return undefined;
}

export function isList(view: View): view is List {
  return view in LISTS;
}

export function readSearch(search: Record<string, unknown>): DashboardSearch {
  const view = Object.hasOwn(VIEWS, String(search.view)) ? (search.view as View) : serversView(search);
  return { view: view === "inbox" ? undefined : view, ...readFilter(search), sort: readOrder(search.sort) };
}

/** The group, if the search is for all of one group's open requests and nothing else. */
export function viewedGroup(search: DashboardSearch): string | undefined {
  const { group, q, sort } = search;
  return searchKey(search) === searchKey({ view: "all", group, q, sort }) ? group : undefined;
}

/** Returns a key that is equal for two searches that show the same requests. */
export function searchKey(search: DashboardSearch): string {
  return JSON.stringify(readSearch({ ...search }));
}
