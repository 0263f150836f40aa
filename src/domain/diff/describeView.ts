import type { DiffView } from "./anchor.ts";

/** "revision 2", "revisions 1–2", "commit 1a2b3c4". */
export function describeView({ revision, since, commit }: DiffView): string {
  if (commit) return `commit ${commit.slice(0, 7)}`;
  return since ? `revisions ${since}–${revision}` : `revision ${revision}`;
}
