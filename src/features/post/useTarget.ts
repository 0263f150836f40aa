import { useQuery } from "@tanstack/react-query";
import { myOpenRequestsQuery, targetQuery } from "../../queries/post/sources.ts";
import { type RequestMatch, rankRequests } from "../../workflows/matchRequest.ts";
import type { Target } from "../../workflows/post/post.ts";
import { useChoices } from "./choices.ts";
import type { Source } from "./source.ts";

/** People post many unrelated changes from these branches, so the branch name does not identify a request. */
const SHARED_BRANCHES = ["main", "master", "default", "trunk", "develop", "HEAD"];

export interface TargetChoice {
  requests: RequestMatch[];
  id?: number;
  target?: Target;
  /** Whether it is known yet what a post would update. */
  isSettled: boolean;
  error: Error | null;
}

/**
 * Finds the request to update: the one in the address, or else the one that this change seems to belong to.
 */
export function useTarget(source: Source, repositoryId: number): TargetChoice {
  const [{ update, request = update }] = useChoices();
  const open = useQuery(myOpenRequestsQuery(repositoryId));
  const requests = open.data ?? [];

  const branch = source.origin?.source?.bookmark ?? source.origin?.source?.branch;
  const { sure, likely } = rankRequests(requests, {
    message: source.message,
    commitId: source.commitId,
    branch,
  });
  const isOwnBranch = branch !== undefined && !SHARED_BRANCHES.includes(branch);
  const found = sure ?? likely.find(({ localBranch }) => isOwnBranch && localBranch === branch);
  const id = request === undefined ? found?.id : Number(request) || undefined;

  const { data: target, error } = useQuery(targetQuery(id));
  const isSettled = id === undefined ? request !== undefined || !open.isPending : target !== undefined;
  return { requests, id, target, isSettled, error: error ?? open.error };
}
