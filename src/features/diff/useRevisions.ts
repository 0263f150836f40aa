import { useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { draftQuery, requestQuery } from "../../queries/request.ts";
import { type Revision, revisionsOf } from "../../sync/diff/revisions.ts";
import { useMayEdit } from "../../widgets/request/useMayEdit.ts";

export interface Revisions {
  /** Undefined until the request has loaded. */
  all: Revision[] | undefined;
  /**
   * Whether the list is fresh from the server, so that a revision that is missing from it really does not
   * exist.
   */
  current: boolean;
  /**
   * The revision that was the newest when the page opened. The page offers any revision that is posted later,
   * but never switches to it unasked.
   */
  opening: number | undefined;
}

export function useRevisions(requestId: number): Revisions {
  const request = useQuery(requestQuery(requestId));
  const mayEdit = useMayEdit(request.data);
  // Posting from a terminal replaces the draft's diff, and the poll does not notice that, so refetch often.
  const draft = useQuery({
    ...draftQuery(requestId),
    enabled: mayEdit,
    refetchOnMount: "always",
    refetchOnWindowFocus: "always",
  });
  const drafted = mayEdit ? draft.data : null;
  const all = useMemo(() => request.data && revisionsOf(request.data, drafted), [request.data, drafted]);

  const current = !request.isFetching && !draft.isFetching;
  const newest = mayEdit && draft.isPending ? undefined : all?.at(-1)?.number;
  const [pinned, setPinned] = useState<number>();
  if (pinned === undefined && current && newest !== undefined) setPinned(newest);
  return { all, current, opening: all?.some(({ number }) => number === pinned) ? pinned : newest };
}
