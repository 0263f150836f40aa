import type { Side } from "./patch.ts";

/** One of the diffs that a review request can show. An unpublished diff has the next revision number. */
export interface DiffView {
  revision: number;
  /** For an interdiff, the earlier revision. Its files are the old side. */
  since?: number;
  /** One commit of the revision, by its hash. Never together with `since`. */
  commit?: string;
  /** Makes the view a range of commits, from this one to `commit`. Both are included. */
  firstCommit?: string;
}

export interface LineRange {
  side: Side;
  /** Line numbers in that side's file, from 1 and inclusive. */
  first: number;
  last: number;
}

/** Where a comment belongs. It is stored, in the browser and in the comment's `extra_data`. */
export interface DiffAnchor extends DiffView, LineRange {
  /**
   * The stored format. It is 2 only for a range of commits, because a release that knows only version 1 would
   * mistake the range for its last commit.
   */
  version: 1 | 2;
  path: string;
  /**
   * Set if the line numbers are the server's, in a file where those differ from the patch's (see `renumber`).
   */
  renumbered?: true;
}

/** The key in a comment's `extra_data` that holds its anchor. */
export const ANCHOR_KEY = "slipway_anchor";

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) > 0;
}

/**
 * Parses a stored anchor, given as an object or as JSON. Returns undefined if it is invalid or of a later
 * version.
 */
export function readAnchor(stored: unknown): DiffAnchor | undefined {
  let value = stored;
  try {
    if (typeof stored === "string") value = JSON.parse(stored);
  } catch {
    return undefined;
  }
  const anchor = value as Partial<DiffAnchor> | null | undefined;
  const valid =
    (anchor?.version === 1 || (anchor?.version === 2 && typeof anchor.firstCommit === "string")) &&
    typeof anchor.path === "string" &&
    (anchor.side === "old" || anchor.side === "new") &&
    isCount(anchor.revision) &&
    isCount(anchor.first) &&
    isCount(anchor.last) &&
    anchor.first <= anchor.last &&
    (anchor.since === undefined || isCount(anchor.since)) &&
    (anchor.commit === undefined || typeof anchor.commit === "string");
  return valid ? (anchor as DiffAnchor) : undefined;
}

export function viewOf({ revision, since, commit, firstCommit }: DiffView): DiffView {
  const isRange = commit && firstCommit && firstCommit !== commit;
  return { revision, ...(since && { since }), ...(commit && { commit }), ...(isRange && { firstCommit }) };
}

export function sameView(a: DiffView, b: DiffView): boolean {
  return (
    a.revision === b.revision &&
    a.since === b.since &&
    a.commit === b.commit &&
    a.firstCommit === b.firstCommit
  );
}

/** "line 4", "lines 4–6", "old line 4". */
export function describeRange({ side, first, last }: LineRange): string {
  return `${side === "old" ? "old " : ""}${first === last ? `line ${first}` : `lines ${first}–${last}`}`;
}
