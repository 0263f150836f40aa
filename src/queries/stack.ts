import { useQuery } from "@tanstack/react-query";
import { type Member, type StackView, stackAround, toMember } from "../domain/stack/members.ts";
import { readStackRecord } from "../domain/stack/record.ts";
import { MINUTE } from "../domain/time.ts";
import { readStackMembers } from "../sync/requests/stack.ts";
import { queryClient } from "./client.ts";
import { type DraftDetail, isMine, type RequestDetail, requestKey } from "./request.ts";
import { server } from "./server.ts";

export interface LoadedStack extends StackView {
  isLoading: boolean;
  error: Error | null;
  retry: () => void;
}

/** The latest stack that was loaded with this request in it, so that moving up or down does not blank the bar. */
function seenWith(id: number): Member[] | undefined {
  const queries = queryClient
    .getQueryCache()
    .findAll({ predicate: ({ queryKey }) => queryKey[2] === "stack" });
  return queries
    .toSorted((a, b) => b.state.dataUpdatedAt - a.state.dataUpdatedAt)
    .map(({ state }) => state.data as Member[] | undefined)
    .find((members) => members?.some((member) => member.id === id));
}

/** The request's stack. It is undefined, and costs no call, if the request stands alone. */
export function useStack(request: RequestDetail, draft: DraftDetail | null): LoadedStack | undefined {
  const current = toMember(request, draft);
  const isLinked = current.below.length + current.above.length > 0;
  // Only its record shows that drafts depend on the bottom request of a stack.
  const mayHaveDraftsAbove = isMine(request) && readStackRecord(request.extra_data) !== undefined;
  const enabled = isLinked || mayHaveDraftsAbove;
  const { data, error, refetch, isPending } = useQuery({
    queryKey: [...requestKey(request.id), "stack", current.below, current.above],
    queryFn: () => readStackMembers(server, request, current, isMine(request)),
    placeholderData: () => seenWith(request.id),
    staleTime: MINUTE,
    enabled,
  });
  if (!enabled) return undefined;
  const view = stackAround(current, data ?? []);
  if (view.members.length + view.missing.length < 2) return undefined;
  return { ...view, isLoading: isPending, error, retry: () => void refetch() };
}
