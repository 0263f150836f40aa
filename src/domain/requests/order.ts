// The orders that a view can be sorted in. The server has only one, so the browser sorts.

import type { Row } from "./row.ts";

/** The names are those of Review Board's own columns, where it has one. A minus sign means descending. */
export const ORDERS = {
  "-last_updated": "Latest update",
  last_updated: "Longest without an update",
  "-time_added": "Newest",
  time_added: "Oldest",
  "-ship_it": "Most Ship Its",
  "-issues": "Most open issues",
  summary: "Summary",
  submitter: "Author's username",
  repository: "Repository and branch",
} as const;

export type Order = keyof typeof ORDERS;

export const DEFAULT_ORDER: Order = "-last_updated";

function byText(a = "", b = ""): number {
  return a.localeCompare(b, undefined, { numeric: true });
}

const COMPARE: Record<Order, (a: Row, b: Row) => number> = {
  "-last_updated": (a, b) => b.updated - a.updated,
  last_updated: (a, b) => a.updated - b.updated,
  "-time_added": (a, b) => b.added - a.added,
  time_added: (a, b) => a.added - b.added,
  "-ship_it": (a, b) => b.shipIts - a.shipIts,
  "-issues": (a, b) => b.openIssues - a.openIssues,
  summary: (a, b) => byText(a.summary, b.summary),
  submitter: (a, b) => byText(a.author, b.author),
  repository: (a, b) => byText(a.repository?.name, b.repository?.name) || byText(a.branch, b.branch),
};

/** Review Board's own addresses list several columns. The first decides, and an unknown one is ignored. */
export function readOrder(value: unknown): Order | undefined {
  const [first = ""] = String(value).split(",");
  return first !== DEFAULT_ORDER && Object.hasOwn(ORDERS, first) ? (first as Order) : undefined;
}

/** Items that tie stay in the order that they had. Sorting takes a stack apart, so its marks are dropped. */
export function inOrder<Item extends { row: Row; continuesStack?: boolean }>(
  items: Item[],
  order: Order | undefined,
): Item[] {
  if (!order) return items;
  return items
    .map((item) => ({ ...item, continuesStack: undefined }))
    .sort((a, b) => COMPARE[order](a.row, b.row));
}
