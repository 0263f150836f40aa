import { useQueries, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useStore } from "../../components/useStore.ts";
import { type Sections, sortIntoSections } from "../../domain/attention/sections.ts";
import { byId, type Row } from "../../domain/requests/row.ts";
import { queryClient } from "../../queries/client.ts";
import { hiddenMarks } from "../../queries/inbox/marks.ts";
import { closedQuery, draftReviewsQuery, membershipQuery, sideQuery } from "../../queries/inbox/mine.ts";
import { rowQuery } from "../../queries/inbox/search.ts";
import { starredQuery } from "../../queries/inbox/stars.ts";
import { me } from "../../queries/session.ts";
import { useRequestsWithUnsent } from "../../queries/unsent/store.ts";
import { useMembership } from "./useMembership.ts";

/** No list holds a request that the user began to review unasked. So many of them are read one by one. */
const MAX_STRAY_DRAFTS = 10;

export interface Sorted {
  sections: Sections | undefined;
  /** How many open requests were sorted, and how many there are. */
  read: number;
  total: number;
  readAt: number;
  error: unknown;
  busy: boolean;
}

function foundRows(results: { data?: Row | null }[]): Row[] {
  return results.flatMap(({ data }) => (data?.status === "pending" ? data : []));
}

/** The user's requests by whose turn it is. When not `enabled` it makes do with what has been read before. */
export function useSections(enabled: boolean): Sorted {
  const incoming = useQuery({ ...sideQuery("incoming"), enabled });
  const outgoing = useQuery({ ...sideQuery("outgoing"), enabled });
  const drafts = useQuery({ ...draftReviewsQuery(), enabled });
  const starred = useQuery(starredQuery());
  const ready = Boolean(incoming.data && outgoing.data) && !drafts.isPending && !starred.isPending;
  // The last section need not hold up the first.
  const closed = useQuery({ ...closedQuery(), enabled: enabled && ready });
  const busy = incoming.isFetching || outgoing.isFetching;

  const open = useMemo(
    () => [...(incoming.data?.rows ?? []), ...(outgoing.data?.rows ?? [])],
    [incoming.data, outgoing.data],
  );
  const unsent = useRequestsWithUnsent();
  const listed = byId(open);
  const strayIds = [...new Set([...unsent, ...(drafts.data ?? [])])]
    .filter((id) => !listed.has(id))
    .slice(0, MAX_STRAY_DRAFTS);
  const strays = useQueries({
    queries: strayIds.map((id) => ({ ...rowQuery(id), enabled: enabled && ready && !busy })),
    combine: foundRows,
  });
  // The incoming list also holds what is merely starred, so only there is a group in doubt.
  const membership = useMembership(enabled ? (starred.data?.filter(({ id }) => listed.has(id)) ?? []) : []);
  const hidden = useStore(hiddenMarks);

  const sections = useMemo(() => {
    if (!ready) return undefined;
    const viewer = {
      username: me() ?? "",
      isInGroup: (group: string) =>
        (membership[group] ?? queryClient.getQueryData(membershipQuery(group).queryKey)) !== false,
      draftReviews: new Set(drafts.data),
      unsent,
    };
    return sortIntoSections([...open, ...strays, ...(closed.data ?? [])], starred.data ?? [], viewer, hidden);
  }, [ready, open, strays, closed.data, starred.data, drafts.data, unsent, membership, hidden]);

  return {
    sections,
    read: open.length,
    total: [incoming.data, outgoing.data].reduce(
      (sum, side) => sum + ((side?.complete ? side.rows.length : side?.total) ?? 0),
      0,
    ),
    readAt: Math.min(incoming.data?.readAt ?? 0, outgoing.data?.readAt ?? 0),
    error: [incoming, outgoing, drafts, starred, closed].find((query) => query.error)?.error,
    busy,
  };
}
