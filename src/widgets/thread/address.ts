import type { DiffView } from "../../domain/diff/anchor.ts";
import { revisionsInPath } from "../../domain/diff/links.ts";

/** A view's address in the app, for `Link` and `navigate`. */
export function diffAddress(
  requestId: number,
  view: DiffView,
  hash?: string,
): { to: string; search: Record<string, string>; hash?: string } {
  return {
    to: `/r/${requestId}/diff/${revisionsInPath(view)}/`,
    search: view.commit ? { commit: view.commit } : {},
    hash,
  };
}

/** The same address in full, to give to someone else. */
export function diffUrl(requestId: number, view: DiffView, fragment: string): string {
  const { to, search } = diffAddress(requestId, view);
  const url = new URL(`.${to}#${fragment}`, document.baseURI);
  url.search = `${new URLSearchParams(search)}`;
  return url.href;
}

/** "revision 2", "revisions 1–2", "commit 1a2b3c4". */
export function describeView({ revision, since, commit }: DiffView): string {
  if (commit) return `commit ${commit.slice(0, 7)}`;
  return since ? `revisions ${since}–${revision}` : `revision ${revision}`;
}
