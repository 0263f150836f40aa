// The inbox page. It shows either requests sorted by whose turn it is, or one of the server's plain lists.

import { Link } from "@tanstack/react-router";
import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../../components/Button.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";
import {
  type DashboardSearch,
  isList,
  type List,
  searchKey,
  type View,
} from "../../domain/attention/views.ts";
import { filterProblem } from "../../domain/requests/filter.ts";
import { currentView } from "../../queries/inbox/currentView.ts";
import styles from "./Dashboard.module.css";
import { Toolbar } from "./Toolbar.tsx";
import { useListContent } from "./useListContent.ts";
import { useReadAhead } from "./useReadAhead.ts";
import { type SortedInbox, useSections } from "./useSections.ts";
import { useSortedContent } from "./useSortedContent.ts";
import { useTally } from "./useTally.ts";
import { ViewBody } from "./ViewBody.tsx";
import { ViewNav } from "./ViewNav.tsx";

function ListView({ view, search }: { view: List; search: DashboardSearch }): ReactNode {
  return <ViewBody view={view} search={search} content={useListContent(view, search)} />;
}

function SortedView({
  view,
  search,
  sorted,
}: {
  view: Exclude<View, List>;
  search: DashboardSearch;
  sorted: SortedInbox;
}): ReactNode {
  useReadAhead(sorted);
  return <ViewBody view={view} search={search} content={useSortedContent(view, search, sorted)} />;
}

export function Dashboard({ search }: { search: DashboardSearch }): ReactNode {
  const view = currentView(search);
  const sorted = useSections(!isList(view));
  useTally(sorted);
  const problem = filterProblem(search);
  const key = searchKey({ ...search, q: undefined });
  const clear = (
    <Link to="/dashboard/" search={{ view: search.view }} className={buttonClass()}>
      Clear the filters
    </Link>
  );
  return (
    <div className={styles.dashboard}>
      <ViewNav view={view} search={search} sorted={sorted} />
      <div className={styles.view}>
        <Toolbar view={view} search={search} />
        {problem ? (
          <EmptyState icon={<CircleAlert />} title="This filter cannot be used" actions={clear}>
            {problem}
          </EmptyState>
        ) : isList(view) ? (
          <ListView key={key} view={view} search={search} />
        ) : (
          <SortedView key={key} view={view} search={search} sorted={sorted} />
        )}
      </div>
    </div>
  );
}
