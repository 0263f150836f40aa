import type { Diff } from "../../api/index.ts";
import { type DiffView, viewOf } from "../../domain/diff/anchor.ts";

export interface Revision {
  requestId: number;
  number: number;
  diff: Diff;
  draft: boolean;
}

/** A view with the server's records of its revisions. */
export interface DiffSource {
  view: DiffView;
  revision: Revision;
  since?: Revision;
}

/** Oldest first. The author's unpublished diff comes last. */
export function revisionsOf(
  request: { id: number; diffs: Diff[] },
  draft: { draft_diffs: Diff[] } | null | undefined,
): Revision[] {
  const list = (diffs: Diff[], draft: boolean): Revision[] =>
    diffs.map((diff) => ({ requestId: request.id, number: diff.revision, diff, draft }));
  const published = list(request.diffs, false).sort((a, b) => a.number - b.number);
  const unpublished = list(draft?.draft_diffs ?? [], true).filter(
    ({ number }) => number > (published.at(-1)?.number ?? 0),
  );
  return [...published, ...unpublished];
}

export function sourceOf(revisions: Revision[], view: DiffView): DiffSource | undefined {
  const [revision, since] = [view.revision, view.since].map((wanted) =>
    revisions.find(({ number }) => number === wanted),
  );
  return revision && (since || !view.since) ? { view: viewOf(view), revision, since } : undefined;
}

export function plainSource(revision: Revision, commit?: string): DiffSource {
  return { view: viewOf({ revision: revision.number, commit }), revision };
}

/**
 * Returns a cache key for a revision's content. Its number is not enough: a draft diff can be replaced under
 * the same number, and its commits are uploaded one at a time.
 */
export function revisionKey({ requestId, diff }: Revision): readonly unknown[] {
  return ["diff", requestId, diff.id, diff.timestamp, diff.commit_count];
}

export function patchKey(revision: Revision, commit?: string): readonly unknown[] {
  return [...revisionKey(revision), "patch", commit];
}

export function sourceKey({ view, revision, since }: DiffSource): readonly unknown[] {
  return [...revisionKey(revision), since?.diff.id ?? view.commit ?? null];
}
