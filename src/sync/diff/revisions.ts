import type { Diff } from "../../api/index.ts";
import { type DiffView, viewOf } from "../../domain/diff/anchor.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import type { Side } from "../../domain/diff/patch.ts";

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

export function plainSource(revision: Revision, commit?: string, firstCommit?: string): DiffSource {
  return { view: viewOf({ revision: revision.number, commit, firstCommit }), revision };
}

/**
 * For a range of commits, returns the single commit, and its file, whose `side` has the same text as the
 * range's. That is the first commit to change the content for the old side, and the last for the new. For any
 * other view, it returns `source` and `file` unchanged.
 */
export function inOneCommit(source: DiffSource, file: DiffFile, side: Side): [DiffSource, DiffFile] {
  // The server has no rows for a commit that only renames the file.
  const edits = file.steps?.filter(({ file }) => file.hunks.length > 0 || file.damage || file.binary);
  const step = (edits?.length ? edits : file.steps)?.at(side === "old" ? 0 : -1);
  return step ? [plainSource(source.revision, step.commit), step.file] : [source, file];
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
  const commits = view.firstCommit ? `${view.firstCommit} ${view.commit}` : view.commit;
  return [...revisionKey(revision), since?.diff.id ?? commits ?? null];
}
