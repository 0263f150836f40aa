import { CLOSED_LABELS, type Row } from "../requests/row.ts";
import { plural } from "../text/plural.ts";

export type Turn = "turn" | "waiting" | "ready" | "drafts" | "closed";

/** Where a request stands for one person, and why. */
export interface TurnStatus {
  section: Turn;
  reason: string;
}

export interface InboxUser {
  username: string;
  /** Undefined while it is not known. */
  isInGroup: (group: string) => boolean | undefined;
  /** Requests on which they have begun a review and not published it. */
  draftReviews: ReadonlySet<number>;
  /** Requests on which they have text that only this browser has. */
  unsent: ReadonlySet<number>;
}

const turn = (reason: string): TurnStatus => ({ section: "turn", reason });
const waiting = (what: string): TurnStatus => ({ section: "waiting", reason: `Waiting for ${what}` });

function forAuthor(row: Row): TurnStatus {
  if (!row.published) return { section: "drafts", reason: "Not published yet" };
  if (row.history?.hasDraft) return { section: "drafts", reason: "Unpublished changes" };
  if (row.openIssues > 0) return turn(`${plural(row.openIssues, "issue")} to fix`);
  if (row.issuesToVerify > 0) return waiting("fixes to be verified");
  if (row.approved) return { section: "ready", reason: "Approved" };
  // A reply or a new revision moves `updated` past the review, and hands the turn back.
  const last = row.history?.reviews.at(-1);
  if (last && last.user !== row.author && !last.shipIt && last.at >= row.updated) {
    return turn(last.user ? `Reviewed by ${last.user}` : "Reviewed");
  }
  return waiting(row.shipIts > 0 ? "approval" : "a review");
}

function waitingForAuthor(row: Row): TurnStatus {
  if (row.approved) return waiting(`${row.author} to land`);
  return waiting(row.openIssues > 0 ? `${row.author} to fix` : row.author);
}

function afterReviewing(row: Row, review: { at: number; shipIt: boolean }): TurnStatus {
  // The first revision of a request precedes its reviews, even within one second.
  const revised = row.history?.revisions.some((at, index) =>
    index === 0 ? at > review.at : at >= review.at,
  );
  if (revised) return turn("New revision since your review");
  if (row.issuesToVerify > 0) return turn(`${plural(row.issuesToVerify, "issue")} to verify`);
  const allSettled = row.settledIssues > 0 && row.openIssues === 0;
  if (allSettled && !row.approved && !review.shipIt && row.updated > review.at)
    return turn("Issues resolved");
  return waitingForAuthor(row);
}

/** Undefined where the person has no part in an open request. */
export function turnStatus(row: Row, viewer: InboxUser): TurnStatus | undefined {
  if (row.status !== "pending") {
    return { section: "closed", reason: CLOSED_LABELS[row.status] };
  }
  if (viewer.draftReviews.has(row.id)) return { section: "drafts", reason: "Your review is not published" };
  if (viewer.unsent.has(row.id)) return { section: "drafts", reason: "You have unsent text" };
  if (row.author === viewer.username) return forAuthor(row);

  const review = row.history?.reviews.findLast(({ user }) => user === viewer.username);
  if (review) return afterReviewing(row, review);
  if (row.people.includes(viewer.username)) return turn("Asked to review");
  const group = row.groups.find(viewer.isInGroup);
  if (!group && row.groups.every((name) => viewer.isInGroup(name) === false)) return undefined;
  // One member's review answers for the group.
  if (row.approved || row.openIssues > 0) return waitingForAuthor(row);
  return turn(`Asked to review, in ${group ?? "a group"}`);
}
