// Works out which lines each thread belongs under, and renders the threads for the diff viewer.

import { type UseQueryResult, useQueries } from "@tanstack/react-query";
import { useCallback, useMemo } from "react";
import { readText } from "../../api/index.ts";
import { type DiffAnchor, type DiffView, sameView } from "../../domain/diff/anchor.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { linesIn } from "../../domain/diff/excerpt.ts";
import { renumber } from "../../domain/diff/wholeFile.ts";
import { placementQuery } from "../../queries/diff/queries.ts";
import { describeProblem } from "../../queries/problem.ts";
import type { Placement } from "../../sync/diff/placement.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";
import type { ViewerAnnotation } from "../../widgets/diffViewer/host.ts";
import { startReply } from "../../widgets/thread/ThreadCard.tsx";
import { InlineThread } from "./InlineThread.tsx";
import type { DiscussionItem } from "./useDiscussion.ts";
import type { WholeFiles } from "./useWholeFiles.ts";

/** A comment that was written in Slipway on this same diff has its position stored with it. */
function ownAnchor({ origin }: DiscussionItem, view: DiffView): DiffAnchor | undefined {
  return origin.anchor && sameView(origin.view, view) ? origin.anchor : undefined;
}

/** Whether the thread can be positioned from the patch alone, without calling the server. */
export function fitsPatch(item: DiscussionItem, view: DiffView, file: DiffFile): boolean {
  const anchor = ownAnchor(item, view);
  return (
    anchor !== undefined && !anchor.renumbered && linesIn(file, anchor).length > anchor.last - anchor.first
  );
}

interface AnnotationsInput {
  source: DiffSource | undefined;
  items: ReadonlyMap<string, DiscussionItem[]>;
  /** The files as the patch has them, in the order of `whole.files`. */
  patched: DiffFile[];
  whole: WholeFiles;
  /**
   * The files that the reader has scrolled to. Comments without a stored position are positioned only in
   * these, because that needs a call for each file.
   */
  read: ReadonlySet<DiffFile>;
}

type Outcome = { placement?: Placement; problem?: string };

/** Returns each file's threads, by file key. */
export function useAnnotations({
  source,
  items,
  patched,
  whole,
  read,
}: AnnotationsInput): ReadonlyMap<string, ViewerAnnotation[]> {
  const placementQueries = useMemo(
    () =>
      patched.flatMap((file) =>
        source && read.has(file) && !file.absent
          ? (items.get(file.key) ?? []).flatMap((item) =>
              ownAnchor(item, source.view)
                ? []
                : [{ id: item.id, query: placementQuery(source, file, item.commentOrAnchor) }],
            )
          : [],
      ),
    [source, items, patched, read],
  );
  const combine = useCallback(
    (results: UseQueryResult<Placement>[]): Record<string, Outcome> =>
      Object.fromEntries(
        results.map(({ data, error }, at) => [
          placementQueries[at]?.id,
          { placement: data, problem: error ? describeProblem(error) : undefined },
        ]),
      ),
    [placementQueries],
  );
  const outcomes = useQueries({ queries: placementQueries.map(({ query }) => query), combine });
  const { files, problems } = whole;

  return useMemo(() => {
    const annotations = new Map<string, ViewerAnnotation[]>();
    patched.forEach((patchedFile, at) => {
      const [file = patchedFile, fileItems] = [files[at], items.get(patchedFile.key)];
      if (!source || !fileItems) return;
      const { view, revision } = source;
      const outcomeOf = (item: DiscussionItem): Outcome => {
        const anchor = ownAnchor(item, view);
        const problem = problems.get(file.key);
        if (file.absent) return { placement: { fit: "elsewhere", madeOn: item.origin.view } };
        if (anchor && (file.whole || fitsPatch(item, view, file))) {
          const { side, first, last } = anchor.renumbered ? anchor : renumber(patchedFile, file, anchor);
          return { placement: { fit: "exact", madeOn: view, range: { side, first, last } }, problem };
        }
        const ready = file.whole || (file.hunks.length === 0 && !file.pending);
        return !anchor && ready ? (outcomes[item.id] ?? {}) : { problem };
      };
      const toAnnotation = (item: DiscussionItem): ViewerAnnotation[] => {
        const { placement, problem } = outcomeOf(item);
        // When a single commit is shown, leave out the revision's threads whose lines are not in it.
        if (view.commit && placement?.fit === "gone") return [];
        const content = (
          <InlineThread
            requestId={revision.requestId}
            item={item}
            view={view}
            placement={placement}
            problem={problem}
          />
        );
        const { id, open, editKey, thread } = item;
        const reply = thread && ((): void => startReply(revision.requestId, thread));
        const messages = thread ? [thread.comment, ...thread.replies, thread.myReply] : [];
        return [
          {
            id,
            open,
            content,
            reply,
            texts: messages.flatMap((message) => (message ? readText(message, "text") : [])),
            range: placement?.range,
            pending: !placement && !problem,
            keep: editKey !== undefined,
          },
        ];
      };
      annotations.set(file.key, fileItems.flatMap(toAnnotation));
    });
    return annotations;
  }, [source, items, patched, files, problems, outcomes]);
}
