import { type DashboardSearch, isList, VIEWS, type View } from "../../domain/attention/views.ts";
import { filterProblem } from "../../domain/requests/filter.ts";
import { queryClient } from "../client.ts";
import { me } from "../session.ts";
import { listQuery, serverQuery } from "./lists.ts";
import { draftReviewsQuery, openRequestsQuery } from "./mine.ts";
import { starredQuery } from "./stars.ts";

/** An anonymous reader has no inbox. */
export function availableViews(): View[] {
  return me() ? (Object.keys(VIEWS) as View[]) : ["all"];
}

export function currentView(search: DashboardSearch): View {
  return me() ? (search.view ?? "inbox") : "all";
}

/** Starts a view's calls while its code is still loading. */
export function prefetchView(search: DashboardSearch): void {
  const view = currentView(search);
  if (filterProblem(search)) return;
  if (isList(view)) return void queryClient.prefetchQuery(listQuery(serverQuery(view, search)));
  void queryClient.prefetchQuery(openRequestsQuery("incoming"));
  void queryClient.prefetchQuery(openRequestsQuery("outgoing"));
  void queryClient.prefetchQuery(draftReviewsQuery());
  void queryClient.prefetchQuery(starredQuery());
}
