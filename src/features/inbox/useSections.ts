import { useQueries, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useStore } from "../../components/useStore.ts";
import { groupEvidence } from "../../domain/attention/groups.ts";
import { type Sections, sortIntoSections } from "../../domain/attention/sections.ts";
import { byId, type Row } from "../../domain/requests/row.ts";
import { hiddenMarks } from "../../queries/inbox/marks.ts";
import { closedQuery, draftReviewsQuery, sideQuery } from "../../queries/inbox/mine.ts";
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

/** Whether more requests may belong in a section than it has: older ones are on their way, or were not asked for. */
export function isPartial(section: keyof Sections, { read, total }: Pick<Sorted, "read" | "total">): boolean {
  return read < total && section !== "starred" && section !== "closed";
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
  const busy = incoming.isFetching || outgoing.isFetching;
  // The last section need not hold up the first.
  const closedIncoming = useQuery({ ...closedQuery("incoming"), enabled: enabled && ready });
  const closedOutgoing = useQuery({ ...closedQuery("outgoing"), enabled: enabled && ready });
  const closed = useMemo(
    () => [...(closedIncoming.data?.rows ?? []), ...(closedOutgoing.data?.rows ?? [])],
    [closedIncoming.data, closedOutgoing.data],
  );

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
  const groups = useMemo(
    () => groupEvidence(incoming.data?.rows ?? [], starred.data ?? [], me() ?? ""),
    [incoming.data, starred.data],
  );
  const membership = useMembership(groups.doubtful, enabled && ready);
  const hidden = useStore(hiddenMarks);

  const sections = useMemo(() => {
    if (!ready) return undefined;
    const viewer = {
      username: me() ?? "",
      isInGroup: (group: string) => groups.certain.has(group) || membership[group],
      draftReviews: new Set(drafts.data),
      unsent,
    };
    return sortIntoSections([...open, ...strays, ...closed], starred.data ?? [], viewer, hidden);
  }, [ready, open, strays, closed, starred.data, drafts.data, unsent, groups, membership, hidden]);

  return {
    sections,
    read: open.length,
    total: (incoming.data?.total ?? 0) + (outgoing.data?.total ?? 0),
    readAt: Math.min(incoming.data?.readAt ?? 0, outgoing.data?.readAt ?? 0),
    error: [incoming, outgoing, drafts, starred, closedIncoming, closedOutgoing].find((query) => query.error)
      ?.error,
    busy,
  };
}
