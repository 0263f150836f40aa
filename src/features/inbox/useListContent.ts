import { useMutation, useQuery } from "@tanstack/react-query";
import { useNavigate } from "@tanstack/react-router";
import { useEffect, useMemo, useState } from "react";
import { useStore } from "../../components/useStore.ts";
import { hiddenStateOf } from "../../domain/attention/marks.ts";
import { type DashboardSearch, LISTS, type List } from "../../domain/attention/views.ts";
import { FULL_PAGE } from "../../domain/requests/feed.ts";
import { matcher } from "../../domain/requests/filter.ts";
import { inOrder } from "../../domain/requests/order.ts";
import type { Row } from "../../domain/requests/row.ts";
import { formatCount } from "../../domain/text/plural.ts";
import { localDay } from "../../domain/time.ts";
import { queryClient } from "../../queries/client.ts";
import { extendList, listQuery, serverQuery } from "../../queries/inbox/lists.ts";
import { hiddenMarks } from "../../queries/inbox/marks.ts";
import { me } from "../../queries/session.ts";
import type { Content } from "./content.ts";
import { useIsIncoming } from "./useIsIncoming.ts";

/** This limits memory use. To see older requests, the user continues with an earlier date filter. */
const MAX_ROWS = 20_000;
/** How many rows a search loads before it asks whether to continue. Every 200 rows cost one call. */
const SEARCH_STEP = 1000;

/** Loads one of the server's plain lists, and more of it as the user scrolls. */
export function useListContent(list: List, search: DashboardSearch): Content {
  const query = serverQuery(list, search);
  const { data, error, isFetching, refetch } = useQuery(listQuery(query));
  // Mutations are not retried by default, so borrow the queries' retry policy for loading a page.
  const { retry, retryDelay } = queryClient.getDefaultOptions().queries ?? {};
  const more = useMutation({ mutationFn: () => extendList(query), retry, retryDelay });
  const [searchDepth, setSearchDepth] = useState(SEARCH_STEP);
  const navigate = useNavigate();
  const hidden = useStore(hiddenMarks);
  const isIncoming = useIsIncoming(list === "incoming", data?.readAt ?? 0, data?.rows ?? []);

  const passes = useMemo(() => {
    const matches = matcher({ ...search, status: search.status ?? "open" });
    // The server's list by reviewer also has what the user only starred.
    return (row: Row) => matches(row) && (list !== "to-me" || row.people.includes(me() ?? ""));
  }, [list, search]);
  const groups = useMemo(() => {
    const rows = data?.rows.filter((row) => passes(row) && (list === "all" || !hiddenStateOf(row, hidden)));
    return (
      rows && [
        {
          id: list,
          title: LISTS[list],
          entries: inOrder(
            rows.map((row) => ({ row })),
            search.sort,
          ),
        },
      ]
    );
  }, [data, list, passes, hidden, search.sort]);

  // The first page is only a screenful, which is too little to sort.
  const isTooShortToSort = Boolean(search.sort && data && !data.complete && data.rows.length < FULL_PAGE);
  const loadsMoreToSort = isTooShortToSort && !isFetching && !more.isPending && !more.error;
  useEffect(() => {
    if (loadsMoreToSort) more.mutate();
  }, [loadsMoreToSort, more.mutate]);

  const rest = (): Content["rest"] => {
    const last = data?.rows.at(-1);
    if (!data || !last || data.complete) return undefined;
    const progress = `the newest ${formatCount(data.rows.length)} of ${formatCount(data.total)}`;
    if (data.rows.length >= MAX_ROWS) {
      const load = (): void =>
        void navigate({ to: "/dashboard/", search: { ...search, view: list, to: localDay(last.updated) } });
      return { text: `These are ${progress}.`, label: "Show older ones", load, onScroll: false };
    }
    if (search.sort) {
      return {
        text: `Sorted ${progress}.`,
        label: "Sort older ones too",
        load: () => more.mutate(),
        onScroll: false,
      };
    }
    if (search.q && data.rows.length >= searchDepth) {
      const load = (): void => setSearchDepth(data.rows.length + SEARCH_STEP);
      return { text: `Searched ${progress}.`, label: "Search further", load, onScroll: false };
    }
    return {
      text: `Read ${progress}.`,
      label: "Read more",
      load: () => more.mutate(),
      onScroll: !more.error && !error,
    };
  };

  return {
    groups: isTooShortToSort ? undefined : groups,
    rows: data?.rows ?? [],
    listOf: () => query,
    readAt: data?.readAt ?? 0,
    error: error ?? more.error,
    busy: isFetching || more.isPending,
    retry: () => (error ? void refetch() : more.mutate()),
    wouldShow: (row) =>
      passes(row) && (list === "incoming" ? isIncoming(row) : list !== "outgoing" || row.author === me()),
    rest: rest(),
  };
}
