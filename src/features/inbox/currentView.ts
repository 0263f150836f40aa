import { type DashboardSearch, isList, VIEWS, type View } from "../../domain/attention/views.ts";
import { filterProblem } from "../../domain/requests/filter.ts";
import { queryClient } from "../../queries/client.ts";
import { listQuery, serverQuery } from "../../queries/inbox/lists.ts";
import { draftReviewsQuery, sideQuery } from "../../queries/inbox/mine.ts";
import { starredQuery } from "../../queries/inbox/stars.ts";
import { me } from "../../queries/session.ts";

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
  void queryClient.prefetchQuery(sideQuery("incoming"));
  void queryClient.prefetchQuery(sideQuery("outgoing"));
  void queryClient.prefetchQuery(draftReviewsQuery());
  void queryClient.prefetchQuery(starredQuery());
}
