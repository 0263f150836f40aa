// Remembers which files of a diff the user has marked as viewed.

import { type DiffFile, fingerprint, hash } from "../../domain/diff/diffFile.ts";
import { userStore } from "../session.ts";

/**
 * About 250 kB, to leave room in localStorage for unsent text. The oldest requests' marks are dropped first.
 */
const MAX_MARKS = 20_000;

/** Each request's marks, most recently changed first. */
export const viewedStore = userStore<[requestId: number, marks: string[]][]>("viewed.v1", []);

/**
 * Returns the value stored for a viewed file. It stays the same until the author's change to the file
 * changes.
 */
export function markOf(file: DiffFile, revision: number): string {
  const own = file.revisions?.new ?? file;
  // Without a blob hash we cannot tell whether a binary file changed, so its mark holds for one revision
  // only.
  return hash([own.path, fingerprint(own), own.binary && !own.newRevision ? `${revision}` : ""]);
}

export function setViewed(requestId: number, mark: string, viewed: boolean): void {
  const stored = viewedStore.get();
  const others = (stored.find(([id]) => id === requestId)?.[1] ?? []).filter((each) => each !== mark);
  const marks = viewed ? [...others, mark] : others;
  let room = MAX_MARKS - marks.length;
  const kept = stored.filter(([id, otherMarks]) => {
    if (id === requestId) return false;
    room -= otherMarks.length;
    return room >= 0;
  });
  viewedStore.set([[requestId, marks], ...kept]);
}
