// Builds the entries that the command palette lists.

import type { useNavigate } from "@tanstack/react-router";
import type { ShortcutId } from "../../components/shortcuts/table.ts";
import { SHORTCUTS } from "../../components/shortcuts/table.ts";
import { VIEWS } from "../../domain/attention/views.ts";
import type { Person } from "../../domain/person.ts";
import { requestNumber, wordSearch } from "../../domain/requests/filter.ts";
import { byId, type Row } from "../../domain/requests/row.ts";
import { isolate } from "../../domain/text/direction.ts";
import { availableViews } from "../../queries/inbox/currentView.ts";
import { savedViews } from "../../queries/inbox/savedViews.ts";
import type { SearchHit, SearchResults } from "../../sync/inbox/lookups.ts";
import { groupLink, requestLink, userLink } from "../../widgets/links.ts";

export type Navigate = ReturnType<typeof useNavigate>;

export interface Command {
  kind: "Action" | "View" | "Page" | "Request" | "Person" | "Group" | "Search";
  label: string;
  shortcut?: ShortcutId;
  run: () => void;
}

const MAX_REQUESTS = 30;
const MAX_NAMES = 5;

/** Returns a command for each shortcut that is active on the page behind the palette. */
export function actionCommands(active: Map<ShortcutId, () => void>): Command[] {
  return [...active]
    .filter(([id]) => id !== "app.palette")
    .map(([shortcut, run]) => ({ kind: "Action", label: SHORTCUTS[shortcut].label, shortcut, run }));
}

export function viewCommands(navigate: Navigate): Command[] {
  const builtIn = availableViews().map((view) => ({
    name: VIEWS[view],
    search: { view: view === "inbox" ? undefined : view },
  }));
  return [...builtIn, ...savedViews.get()].map(({ name, search }) => ({
    kind: "View",
    label: name,
    run: () => navigate({ to: "/dashboard/", search }),
  }));
}

/**
 * Returns the matching requests: those already loaded first, then the server's search results. If the query
 * is a number, that request comes first even if it has not been loaded.
 */
export function requestCommands(
  query: string,
  rows: Row[],
  hits: SearchHit[],
  navigate: Navigate,
): Command[] {
  const hasWords = wordSearch(query);
  const number = requestNumber(query);
  const byNumber = number
    ? [[...rows, ...hits].find(({ id }) => id === number) ?? { id: number, summary: "" }]
    : [];
  const known = rows
    .filter(({ id, summary, author }) => hasWords(`#${id} ${summary} ${author}`))
    .slice(0, MAX_REQUESTS);
  return [...byId<SearchHit>([...byNumber, ...known, ...hits.slice(0, MAX_REQUESTS)]).values()].map(
    ({ id, summary }) => ({
      kind: "Request",
      label: `#${id} ${summary}`,
      run: () => navigate(requestLink(id)),
    }),
  );
}

export function personCommands(people: Person[], navigate: Navigate): Command[] {
  return people.slice(0, MAX_NAMES).map(({ username, fullname }) => ({
    kind: "Person",
    label: fullname ? `${fullname} (${username})` : username,
    run: () => navigate(userLink(username)),
  }));
}

export function groupCommands(groups: SearchResults["groups"], navigate: Navigate): Command[] {
  return groups.slice(0, MAX_NAMES).map(({ name, display_name }) => ({
    kind: "Group",
    label: display_name === name ? name : `${display_name} (${name})`,
    run: () => navigate(groupLink(name)),
  }));
}

export function searchCommand(query: string, navigate: Navigate): Command {
  return {
    kind: "Search",
    label: `Search all requests for "${isolate(query)}"`,
    run: () => navigate({ to: "/dashboard/", search: { view: "all", status: "all", q: query } }),
  };
}
