import { useMemo } from "react";
import { type List, SECTIONS, type Section, VIEWS, type View } from "../../domain/attention/views.ts";
import { type Filter, matcher } from "../../domain/requests/filter.ts";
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
export function useSortedContent(view: Exclude<View, List>, filter: Filter, sorted: SortedInbox): Content {
  const { sections, read, total, readAt, error, busy } = sorted;
  const passes = useMemo(() => matcher(filter), [filter]);
  const isIncoming = useIsIncoming(true, readAt);
  const groups = useMemo(() => {
    const ids = view === "inbox" ? (Object.keys(SECTIONS) as Section[]) : [view];
    return (
      sections &&
      ids.map((id) => ({
        id,
        title: VIEWS[id],
        headed: view === "inbox",
        partial: isPartial(id, { read, total }),
        entries: sections[id].filter(({ row }) => passes(row)),
      }))
    );
  }, [view, sections, passes, read, total]);
  const rows = useMemo(
    () => Object.values(sections ?? {}).flatMap((entries) => entries.map(({ row }) => row)),
    [sections],
  );

  const text = `Sorted from the ${formatCount(read)} most recently updated of your ${formatCount(total)} open requests.`;
  return {
    groups,
    rows,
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
