import type { ReviewRequest } from "../../api/index.ts";
import { workTreeQuery } from "../bridge.ts";
import { queryClient } from "../client.ts";
import { branchesQuery, foundRepositoryQuery, postDefaultsQuery } from "./sources.ts";

type SourceChoice = { source?: "patch"; branch?: string };

async function fromWorkTree({ links, extra_data }: ReviewRequest): Promise<SourceChoice | undefined> {
  const tree = await queryClient.fetchQuery(workTreeQuery());
  if (!tree) return undefined;
  const defaults = await queryClient.fetchQuery(postDefaultsQuery(tree));
  const { repository } = await queryClient.fetchQuery(foundRepositoryQuery(tree, defaults.repository));
  if (repository.name !== links.repository?.title) return undefined;
  const postedFrom = extra_data.local_bookmark ?? extra_data.local_branch;
  const branches = await queryClient.fetchQuery(branchesQuery(tree));
  return { branch: branches.find(({ name, remote }) => !remote && name === postedFrom)?.name };
}

/**
 * Where a request's next diff most likely comes from: the branch that it was posted from, if the work tree is of its
 * repository, and otherwise a patch.
 */
export async function updateSource(request: ReviewRequest): Promise<SourceChoice> {
  return (await fromWorkTree(request).catch(() => undefined)) ?? { source: "patch" };
}
