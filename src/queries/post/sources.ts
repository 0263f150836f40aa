// Queries for what the post page needs from the work tree and from the server.

import { queryOptions, skipToken } from "@tanstack/react-query";
import { useEffect } from "react";
import { findRepository } from "../../workflows/findRepository.ts";
import { openRequests } from "../../workflows/matchRequest.ts";
import type { PostDefaults } from "../../workflows/post/defaults.ts";
import { loadTarget } from "../../workflows/post/post.ts";
import type {
  Commit,
  DiffOptions,
  Patch,
  Range,
  RangeQuery,
  WorkTreeInfo,
} from "../../workflows/workTree.ts";
import { type BridgedInfo, bridgedWorkTree, callBridge } from "../bridge.ts";
import { queryClient } from "../client.ts";
import { requestKey } from "../request.ts";
import { server } from "../server.ts";
import { me } from "../session.ts";

/** Reading the work tree costs no server call, and retrying a failure would not help. */
export const WORK_TREE_OPTIONS = { staleTime: 0, retry: false } as const;

/** Reads the work tree again when the user comes back from an editor or a terminal. */
export function useFreshWorkTree(): void {
  useEffect(() => {
    const refresh = (): void => void queryClient.invalidateQueries({ queryKey: ["workTree"] });
    addEventListener("focus", refresh);
    return () => removeEventListener("focus", refresh);
  }, []);
}

export const postDefaultsQuery = (tree: BridgedInfo | null) =>
  queryOptions({
    queryKey: ["workTree", "defaults", tree?.root],
    queryFn: async (): Promise<PostDefaults> =>
      tree ? callBridge("postDefaults") : { exclude: [], markdown: false, squash: false },
    ...WORK_TREE_OPTIONS,
  });

export const branchesQuery = (tree: BridgedInfo) =>
  queryOptions({
    queryKey: ["workTree", "branches"],
    queryFn: async () => (await bridgedWorkTree(tree).branches?.()) ?? [],
    ...WORK_TREE_OPTIONS,
  });

/** All the commits of a branch, from which some are then chosen. */
export const branchCommitsQuery = (tree: BridgedInfo, query: RangeQuery) =>
  queryOptions({
    queryKey: ["workTree", "commits", query],
    async queryFn(): Promise<{ baseName?: string; commits: Commit[] }> {
      const workTree = bridgedWorkTree(tree);
      const range = await workTree.resolve(query);
      return { baseName: range.baseName, commits: (await workTree.commits?.(range)) ?? [] };
    },
    enabled: tree.methods.includes("branches"),
    ...WORK_TREE_OPTIONS,
  });

export interface LocalChange {
  range: Range;
  patch: Patch;
  message: string;
}

export const localChangeQuery = (tree: BridgedInfo, query: RangeQuery, options: DiffOptions) =>
  queryOptions({
    queryKey: ["workTree", "change", query, options],
    async queryFn({ client, queryKey }): Promise<LocalChange> {
      const workTree = bridgedWorkTree(tree);
      const range = await workTree.resolve(query);
      const [patch, message = ""] = await Promise.all([
        workTree.diff(range, options),
        workTree.message?.(range),
      ]);
      // Reuse the old array if the diff is unchanged, so that the viewer keeps its scroll position.
      const shown = client.getQueryData<LocalChange>(queryKey)?.patch.diff;
      const isSame =
        shown?.length === patch.diff.length && shown.every((byte, at) => byte === patch.diff[at]);
      return { range, message, patch: isSame ? { ...patch, diff: shown } : patch };
    },
    ...WORK_TREE_OPTIONS,
  });

export const repositoryNamesQuery = () =>
  queryOptions({
    queryKey: ["post", "repositories"],
    queryFn: async (): Promise<string[]> => {
      const repositories = await server
        .at("repositories")
        .all({ "only-fields": "id,name", "only-links": "" });
      return repositories.map(({ name }) => name).sort((a, b) => a.localeCompare(b));
    },
  });

export const foundRepositoryQuery = (tree: WorkTreeInfo | null, name: string | undefined) =>
  queryOptions({
    queryKey: ["post", "repository", tree?.root, name],
    queryFn: tree || name ? () => findRepository(server, tree ?? undefined, name) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  });

export const myOpenRequestsQuery = (repositoryId: number) =>
  queryOptions({
    queryKey: ["post", "open", repositoryId],
    queryFn: () => openRequests(server, { username: me() ?? "", repositoryId }),
    gcTime: 0,
  });

export const targetQuery = (id: number | undefined) =>
  queryOptions({
    queryKey: [...requestKey(id ?? 0), "postTarget"],
    queryFn: id === undefined ? skipToken : () => loadTarget(server, id),
    gcTime: 0,
  });
