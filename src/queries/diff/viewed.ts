import { type DiffFile, fingerprint, hash } from "../../domain/diff/diffFile.ts";
import { userStore } from "../session.ts";

/** About 250 kB. Storage is shared with unsent text, which matters more; the oldest requests' marks go first. */
const MAX_MARKS = 20_000;

/** Each request's marks, most recently changed first. */
export const viewedStore = userStore<[requestId: number, marks: string[]][]>("viewed.v1", []);

/** What is stored for a viewed file. It holds as long as the author's change to the file does. */
export function markOf(file: DiffFile, revision: number): string {
  const own = file.revisions?.new ?? file;
  // Without a hash, nothing shows that a binary file is still the same.
  return hash([own.path, fingerprint(own), own.binary && !own.newRevision ? `${revision}` : ""]);
}

export function setViewed(requestId: number, mark: string, viewed: boolean): void {
  const stored = viewedStore.get();
  const others = (stored.find(([id]) => id === requestId)?.[1] ?? []).filter((each) => each !== mark);
  const marks = viewed ? [...others, mark] : others;
  let room = MAX_MARKS - marks.length;
  const kept = stored.filter(([id, theirs]) => {
    if (id === requestId) return false;
    room -= theirs.length;
    return room >= 0;
  });
  viewedStore.set([[requestId, marks], ...kept]);
}
