import { useQuery } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { draftQuery, isMine, requestQuery } from "../../queries/request.ts";
import { type Revision, revisionsOf } from "../../sync/diff/revisions.ts";

export interface Revisions {
  /** Undefined until they are known. */
  all: Revision[] | undefined;
  /** The server has been asked since the page opened, so one that is not among them does not exist. */
  current: boolean;
  /** The newest when the page opened. A later one is offered, and never put under the reader's eyes. */
  opening: number | undefined;
}

export function useRevisions(requestId: number): Revisions {
  const request = useQuery(requestQuery(requestId));
  const mine = isMine(request.data);
  // A draft's diff is replaced from a terminal, and the poll does not see that.
  const draft = useQuery({
    ...draftQuery(requestId),
    enabled: mine,
    refetchOnMount: "always",
    refetchOnWindowFocus: "always",
  });
  const drafted = mine ? draft.data : null;
  const all = useMemo(() => request.data && revisionsOf(request.data, drafted), [request.data, drafted]);

  const current = !request.isFetching && !draft.isFetching;
  const newest = mine && draft.isPending ? undefined : all?.at(-1)?.number;
  const [pinned, setPinned] = useState<number>();
  if (pinned === undefined && current && newest !== undefined) setPinned(newest);
  return { all, current, opening: all?.some(({ number }) => number === pinned) ? pinned : newest };
}
