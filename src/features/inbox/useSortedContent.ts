import { useMemo } from "react";
import type { InboxItem } from "../../domain/attention/sections.ts";
import {
  type DashboardSearch,
  type List,
  SECTIONS,
  type Section,
  VIEWS,
  type View,
} from "../../domain/attention/views.ts";
import { matcher } from "../../domain/requests/filter.ts";
import { inOrder } from "../../domain/requests/order.ts";
import { keepStacksTogether } from "../../domain/stack/chain.ts";
import { formatCount } from "../../domain/text/plural.ts";
import { refreshLists } from "../../queries/inbox/actions.ts";
import { sortOlderRequests } from "../../queries/inbox/mine.ts";
import { me } from "../../queries/session.ts";
import type { Content } from "./content.ts";
import { useIsIncoming } from "./useIsIncoming.ts";
import { isPartial, type SortedInbox } from "./useSections.ts";

/**
 * Returns the content of a view that is sorted by whose turn it is: the whole inbox, or one of its sections.
 */
export function useSortedContent(
  view: Exclude<View, List>,
  search: DashboardSearch,
  sorted: SortedInbox,
): Content {
  const { sections, read, total, readAt, error, busy } = sorted;
  const passes = useMemo(() => matcher(search), [search]);
  const rows = useMemo(
    () => Object.values(sections ?? {}).flatMap((entries) => entries.map(({ row }) => row)),
    [sections],
  );
  const groups = useMemo(() => {
    // An order that the user has chosen is followed strictly.
    const arrange = (items: InboxItem[]): InboxItem[] =>
      search.sort ? inOrder(items, search.sort) : keepStacksTogether(items, rows);
    const ids = view === "inbox" ? (Object.keys(SECTIONS) as Section[]) : [view];
    return (
      sections &&
      ids.map((id) => ({
        id,
        title: VIEWS[id],
        headed: view === "inbox",
        partial: isPartial(id, { read, total }),
        entries: arrange(sections[id].filter(({ row }) => passes(row))),
      }))
    );
  }, [view, sections, rows, passes, read, total, search.sort]);
  const isIncoming = useIsIncoming(true, readAt, rows);

  const text = `Sorted from the ${formatCount(read)} most recently updated of your ${formatCount(total)} open requests.`;
  return {
    groups,
    rows,
    listOf: ({ author, status }) => ({ [author === me() ? "from-user" : "to-users"]: me(), status }),
    readAt,
    error,
    busy,
    retry: refreshLists,
    wouldShow: (row) => passes(row) && (row.author === me() || isIncoming(row)),
    rest:
      read < total
        ? { text, label: "Sort older ones too", load: sortOlderRequests, onScroll: false }
        : undefined,
  };
}
