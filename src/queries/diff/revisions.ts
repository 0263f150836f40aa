import type { Diff } from "../../api/index.ts";
import { type DiffView, viewOf } from "../../domain/diff/anchor.ts";
import { persisted, queryClient } from "../client.ts";
import { type DraftDetail, draftQuery, isMine, type RequestDetail, requestQuery } from "../request.ts";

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
export function revisionsOf(request: RequestDetail, draft: DraftDetail | null | undefined): Revision[] {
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

/** From the cache if that knows the view's revisions, and otherwise from the server. */
export async function loadSource(requestId: number, view: DiffView): Promise<DiffSource> {
  for (const staleTime of [Infinity, 0]) {
    const request = await queryClient.fetchQuery({ ...requestQuery(requestId), staleTime });
    const published = sourceOf(revisionsOf(request, null), view);
    if (published) return published;
    const draft = isMine(request)
      ? await queryClient.fetchQuery({ ...draftQuery(requestId), staleTime })
      : null;
    const source = sourceOf(revisionsOf(request, draft), view);
    if (source) return source;
  }
  throw new Error(`This review request has no revision ${view.revision}.`);
}

/**
 * Names a revision's content. The number alone would not: a draft is replaced under the same number, and
 * grows commit by commit.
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

/** For what is worked out from a diff: it is large, it never changes, and its objects are cache keys. */
export const derived = { staleTime: Infinity, structuralSharing: false, retry: false } as const;

/** A published diff never changes, so what the server says of it stays on disk. A draft's does not. */
export function keptFor(revision: Revision): { staleTime: number; structuralSharing: false } {
  return { ...(revision.draft ? { staleTime: Infinity } : persisted(Infinity)), structuralSharing: false };
}
