import { useQueries, useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { useStore } from "../../components/useStore.ts";
import { groupEvidence } from "../../domain/attention/groups.ts";
import { type Sections, sortIntoSections } from "../../domain/attention/sections.ts";
import { byId, type Row } from "../../domain/requests/row.ts";
import { hiddenMarks } from "../../queries/inbox/marks.ts";
import { closedQuery, draftReviewsQuery, openRequestsQuery } from "../../queries/inbox/mine.ts";
import { rowQuery } from "../../queries/inbox/search.ts";
import { starredQuery } from "../../queries/inbox/stars.ts";
import { useMembership } from "../../queries/inbox/useMembership.ts";
import { me } from "../../queries/session.ts";
import { useRequestsWithUnsent } from "../../queries/unsent/store.ts";
import { MAX_UNLISTED_DRAFTS } from "../../sync/inbox/myReviews.ts";

export interface SortedInbox {
  sections: Sections | undefined;
  /** How many open requests were sorted, and how many there are. */
  read: number;
  total: number;
  readAt: number;
  error: unknown;
  busy: boolean;
}

/** Whether a section may be incomplete, because older requests are still loading or were not asked for. */
export function isPartial(
  section: keyof Sections,
  { read, total }: Pick<SortedInbox, "read" | "total">,
): boolean {
  return read < total && section !== "starred" && section !== "closed";
}

function foundRows(results: { data?: Row | null }[]): Row[] {
  return results.flatMap(({ data }) => (data?.status === "pending" ? data : []));
}

/**
 * Sorts the user's requests into sections by whose turn it is. If not `enabled`, it uses only cached lists.
 */
export function useSections(enabled: boolean): SortedInbox {
  const incoming = useQuery({ ...openRequestsQuery("incoming"), enabled });
  const outgoing = useQuery({ ...openRequestsQuery("outgoing"), enabled });
  const drafts = useQuery({ ...draftReviewsQuery(), enabled });
  const starred = useQuery(starredQuery());
  const ready = Boolean(incoming.data && outgoing.data) && !drafts.isPending && !starred.isPending;
  const busy = incoming.isFetching || outgoing.isFetching;
  // Closed requests are shown last, so load them only after the rest.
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
  const unlistedIds = [...new Set([...unsent, ...(drafts.data ?? [])])]
    .filter((id) => !listed.has(id))
    .slice(0, MAX_UNLISTED_DRAFTS);
  const unlisted = useQueries({
    queries: unlistedIds.map((id) => ({ ...rowQuery(id), enabled: enabled && ready && !busy })),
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
    return sortIntoSections([...open, ...unlisted, ...closed], starred.data ?? [], viewer, hidden);
  }, [ready, open, unlisted, closed, starred.data, drafts.data, unsent, groups, membership, hidden]);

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
