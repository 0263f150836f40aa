// Decides which threads belong in the diff that is shown, and in which of its files.

import { useMemo, useState } from "react";
import type { DiffView } from "../../domain/diff/anchor.ts";
import {
  type CommentedFile,
  type CommentOrAnchor,
  commentedFileOf,
} from "../../domain/diff/commentedFile.ts";
import { type DiffFile, fileAt } from "../../domain/diff/diffFile.ts";
import { fileNamed } from "../../domain/diff/serverNames.ts";
import { isUnsettled } from "../../domain/review/issues.ts";
import type { DiffThread } from "../../domain/review/threads.ts";
import { useThreads } from "../../queries/threads.ts";
import { useNewComments } from "../../queries/unsent/newComments.ts";
import { commentIdentity } from "../../workflows/outbox/edit.ts";
import { useSameList } from "./useWholeFiles.ts";

/** A thread, or a comment still being written, that belongs in the view. */
export interface DiscussionItem {
  /** The ID does not change when a new comment is saved and becomes a thread. */
  id: string;
  commentOrAnchor: CommentOrAnchor;
  origin: CommentedFile;
  open: boolean;
  thread?: DiffThread;
  editKey?: string;
}

export interface Discussion {
  /** By file key. */
  items: ReadonlyMap<string, DiscussionItem[]>;
  /** The diff's files, plus placeholders for files that have open threads but are not in this diff. */
  files: DiffFile[];
}

const placeholderFiles = new Map<string, DiffFile>();

function placeholderFile(path: string): DiffFile {
  const empty = {
    status: "modified",
    binary: false,
    hunks: [],
    added: 0,
    removed: 0,
  } satisfies Partial<DiffFile>;
  const file = placeholderFiles.get(path) ?? {
    ...empty,
    key: `${path}\nabsent`,
    path,
    oldPath: path,
    absent: true,
  };
  placeholderFiles.set(path, file);
  return file;
}

function fileOf(files: DiffFile[], { anchor, ...names }: CommentedFile): DiffFile | undefined {
  const renamedSince = (): DiffFile | undefined =>
    files.find(
      (file) =>
        file.revisions?.old?.path === names.path || file.steps?.some((step) => step.file.path === names.path),
    );
  return (anchor && fileAt(files, anchor.path, anchor.side)) ?? fileNamed(files, names) ?? renamedSince();
}

function useDiscussionItems(requestId: number): DiscussionItem[] {
  const [threads, unsent] = [useThreads(requestId), useNewComments(requestId)];
  return useMemo(
    () => [
      ...threads.flatMap((thread): DiscussionItem[] => {
        if (thread.kind !== "diff") return [];
        const { comment } = thread;
        const open = isUnsettled(comment);
        return [
          {
            id: `note ${commentIdentity(comment)}`,
            commentOrAnchor: comment,
            origin: commentedFileOf(comment),
            open,
            thread,
          },
        ];
      }),
      ...unsent.flatMap(({ key, place }): DiscussionItem[] => {
        if (place.kind !== "diff") return [];
        const id = `note ${key.split("/").at(-1)}`;
        return [
          {
            id,
            commentOrAnchor: place.anchor,
            origin: commentedFileOf(place.anchor),
            open: false,
            editKey: key,
          },
        ];
      }),
    ],
    [threads, unsent],
  );
}

/**
 * A diff shows the threads that were made on its own revisions, plus open or unpublished ones from earlier
 * revisions.
 */
export function useDiscussion(
  requestId: number,
  view: DiffView | undefined,
  files: DiffFile[] | undefined,
): Discussion {
  const all = useDiscussionItems(requestId);
  /**
   * The threads that have been shown as open. One that is resolved meanwhile stays until the user leaves the
   * page.
   */
  const [shownAsOpen] = useState(() => new Set<string>());
  const { items, absent } = useMemo(() => {
    const items = new Map<string, DiscussionItem[]>();
    const absent = new Set<DiffFile>();
    const fileCache = new Map<string, DiffFile | undefined>();
    for (const item of view && files ? all : []) {
      if (!view || !files) break;
      if (item.open || !item.thread?.comment.public) shownAsOpen.add(item.id);
      const { origin } = item;
      const madeOnRevision = origin.view.revision;
      const isCarriedOver = shownAsOpen.has(item.id) && madeOnRevision <= view.revision && !view.commit;
      if (!isCarriedOver && madeOnRevision !== view.revision && madeOnRevision !== view.since) continue;
      const name = `${origin.name}\n${origin.oldName}\n${origin.anchor?.side}`;
      if (!fileCache.has(name)) fileCache.set(name, fileOf(files, origin));
      const file =
        fileCache.get(name) ??
        (isCarriedOver || (!view.since && !view.commit) ? placeholderFile(origin.path) : undefined);
      if (file?.absent) absent.add(file);
      if (file) items.set(file.key, [...(items.get(file.key) ?? []), item]);
    }
    return { items, absent };
  }, [all, view, files, shownAsOpen]);
  return { items, files: useSameList([...(files ?? []), ...absent]) };
}
