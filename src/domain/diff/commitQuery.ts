// Reads and writes the part of a diff's address that chooses commits.

import type { DiffCommit } from "../../api/types.ts";
import type { DiffView } from "./anchor.ts";

type Query = Record<string, string | undefined>;
type ChosenCommits = Pick<DiffView, "commit" | "firstCommit">;

export function commitQuery({ commit, firstCommit }: ChosenCommits): Record<string, string> {
  return commit ? { ...(firstCommit && { "first-commit": firstCommit }), commit } : {};
}

/** Review Board's own links name commits by their database IDs, so reading one needs the list of commits. */
export function hasCommitIds(query: Query): boolean {
  return !query.commit && Boolean(query["base-commit-id"] || query["tip-commit-id"]);
}

/**
 * Reads the chosen commits from a query string. Returns undefined if the range is empty. Review Board's own
 * parameters are read as its pages read them: the base commit is excluded, a missing base or tip means the
 * revision's start or end, and an unknown ID is ignored.
 */
export function commitsInQuery(
  query: Query,
  commits: Pick<DiffCommit, "id" | "commit_id">[],
): ChosenCommits | undefined {
  if (query.commit) return { commit: query.commit, firstCommit: query["first-commit"] };
  const [base = -1, tip = -1] = [query["base-commit-id"], query["tip-commit-id"]].map((wanted) =>
    commits.findIndex(({ id }) => `${id}` === wanted),
  );
  if (base < 0 && tip < 0) return {};
  const range = commits.slice(base + 1, tip < 0 ? undefined : tip + 1);
  return range[0] && { firstCommit: range[0].commit_id, commit: range.at(-1)?.commit_id };
}

/** The commits that a view has chosen, oldest first. It is empty if either end is not in the list. */
export function commitsOfView(commits: DiffCommit[], { commit, firstCommit }: ChosenCommits): DiffCommit[] {
  const indexOf = (hash?: string): number => commits.findIndex(({ commit_id }) => commit_id === hash);
  const first = indexOf(firstCommit ?? commit);
  return first < 0 ? [] : commits.slice(first, indexOf(commit) + 1);
}
