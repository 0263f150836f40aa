import type { DiffView } from "./anchor.ts";

/** "revision 2", "revisions 1–2", "commit 1a2b3c4", "commits 1a2b3c4–5d6e7f8". */
export function describeView({ revision, since, commit, firstCommit }: DiffView): string {
  if (commit && firstCommit) return `commits ${firstCommit.slice(0, 7)}–${commit.slice(0, 7)}`;
  if (commit) return `commit ${commit.slice(0, 7)}`;
  return since ? `revisions ${since}–${revision}` : `revision ${revision}`;
}
