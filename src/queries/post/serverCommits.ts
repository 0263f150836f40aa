// The commits that are already in a repository, as the server lists them, and a request made from one.

import { infiniteQueryOptions, queryOptions } from "@tanstack/react-query";
import { ApiError, type Repository, type ReviewRequest } from "../../api/index.ts";
import { refreshRequest } from "../request.ts";
import { server } from "../server.ts";

export interface ServerBranch {
  id: string;
  name: string;
  default: boolean;
}

export interface ServerCommit {
  id: string;
  message: string;
  author_name: string;
  date: string;
  /** Empty for the first commit. */
  parent: string | null;
  /** Empty unless it has a request. */
  review_request_url: string;
}

async function readList<Item>(
  { links }: Repository,
  relation: "branches" | "commits",
  query?: Record<string, string | undefined>,
): Promise<Item[]> {
  const link = links[relation];
  if (!link) throw new Error(`The server does not list this repository's ${relation}.`);
  // These lists have no pages, and the server refuses the page size that `all` would send.
  const list = await server.link(link).get(query);
  return list.items.map((item) => item.toJSON() as Item);
}

export const serverBranchesQuery = (repository: Repository) =>
  queryOptions({
    queryKey: ["post", "branches", repository.id],
    queryFn: () => readList<ServerBranch>(repository, "branches"),
  });

/**
 * Newest first, from `start` or else the branch's tip. A page starts again at the last commit of the one before: going
 * on from its parent would skip the other side of a Mercurial merge.
 */
export const serverCommitsQuery = (repository: Repository, branch: string | undefined, start?: string) =>
  infiniteQueryOptions({
    queryKey: ["post", "commits", repository.id, branch, start],
    queryFn: ({ pageParam }) => readList<ServerCommit>(repository, "commits", { branch, start: pageParam }),
    initialPageParam: start,
    getNextPageParam: (page, _pages, pageStart) => {
      const last = page.at(-1);
      return last?.parent && last.id !== pageStart ? last.id : undefined;
    },
    select: ({ pages }) => [...new Map(pages.flat().map((commit) => [commit.id, commit])).values()],
    gcTime: 0,
  });

/** Has the server make a draft from a commit. If the commit has a request already, it returns that one. */
export async function createFromCommit(
  repository: Repository,
  commitId: string,
): Promise<{ id: number; isNew: boolean }> {
  try {
    const fields = { repository: repository.id, commit_id: commitId, create_from_commit_id: true };
    const { id } = await server.at("review_requests").create(fields).save();
    void refreshRequest(id);
    return { id, isNew: true };
  } catch (error) {
    const existing = error instanceof ApiError && (error.payload.review_request as ReviewRequest | undefined);
    if (!existing) throw error;
    return { id: existing.id, isNew: false };
  }
}
