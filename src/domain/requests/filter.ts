import { parseRequestAddress } from "../address.ts";
import { midnight } from "../time.ts";
import type { Row } from "./row.ts";

export const STATUSES = {
  open: "pending",
  submitted: "submitted",
  discarded: "discarded",
  all: "all",
} as const;

/**
 * The dashboard's filters, as they appear in the URL. `repository` is an ID. `from` and `to` are the first
 * and last day of the last update.
 */
export interface Filter {
  q?: string;
  author?: string;
  reviewer?: string;
  group?: string;
  repository?: string;
  branch?: string;
  status?: keyof typeof STATUSES;
  from?: string;
  to?: string;
}

export const FILTER_NAMES = [
  "author",
  "reviewer",
  "group",
  "repository",
  "branch",
  "status",
  "from",
  "to",
] as const;

function startOfDay(day: string): number {
  return new Date(`${day}T00:00`).getTime();
}

function isDay(text: string): boolean {
  return (
    /^[1-8]\d{3}-\d\d-\d\d$/.test(text) && new Date(startOfDay(text)).getDate() === Number(text.slice(8))
  );
}

/** Returns a message for the filter's first invalid value, or undefined if all are valid. */
export function filterProblem(filter: Filter): string | undefined {
  const { repository, status, from, to } = filter;
  if (repository && !/^\d{1,9}$/.test(repository)) return `"${repository}" is not a repository's number.`;
  if (status && !Object.hasOwn(STATUSES, status)) {
    return `"${status}" is not a status: use ${Object.keys(STATUSES).join(", ")}.`;
  }
  const badDay = [from, to].find((day) => day && !isDay(day));
  if (badDay) return `"${badDay}" is not a date such as 2026-03-31.`;
  return from && to && from > to ? "The first date is after the last." : undefined;
}

export function readFilter(search: Record<string, unknown>): Filter {
  const text = (name: string): string | undefined => (search[name] ? String(search[name]) : undefined);
  return {
    q: text("q"),
    ...Object.fromEntries(FILTER_NAMES.map((name) => [name, text(name)?.trim() || undefined])),
  };
}

/** Converts the filter's days to times: `from` is inclusive and `before` is exclusive. */
export function dateRange({ from, to }: Filter): { from?: number; before?: number } {
  return { from: from ? startOfDay(from) : undefined, before: to ? midnight(startOfDay(to), 1) : undefined };
}

/** Removes case and accents, for comparing. */
function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** A test for text that holds every word of the query, in any order. */
export function wordSearch(query: string): (text: string) => boolean {
  const words = fold(query).split(/\s+/).filter(Boolean);
  return (text) => {
    const folded = fold(text);
    return words.every((word) => folded.includes(word));
  };
}

/** The request that a query such as `42`, `#42` or a pasted address names. */
export function requestNumber(query: string): number | undefined {
  const text = query.trim();
  return Number(/^#?(\d{1,9})$/.exec(text)?.[1] ?? parseRequestAddress(text)?.requestId) || undefined;
}

function searchedText(row: Row): string {
  const { id, summary, author, people, groups, branch, repository, bugs } = row;
  return [`#${id}`, summary, author, ...people, ...groups, branch, repository?.name, ...bugs].join(" ");
}

/** Returns a test for the rows that match the filter. Without a status, any status matches. */
export function matcher(filter: Filter): (row: Row) => boolean {
  const { q = "", author, reviewer, group, repository, branch, status = "all" } = filter;
  const { from = -Infinity, before = Infinity } = dateRange(filter);
  const hasWords = wordSearch(q);
  const number = requestNumber(q);
  return (row) =>
    (!author || row.author === author) &&
    (!reviewer || row.people.includes(reviewer)) &&
    (!group || row.groups.includes(group)) &&
    (!repository || row.repository?.id === repository) &&
    (!branch || row.branch === branch) &&
    (status === "all" || row.status === STATUSES[status]) &&
    row.updated >= from &&
    row.updated < before &&
    (!q || row.id === number || hasWords(searchedText(row)));
}
