// The rules that decide whose turn it is on a request, and so which section of the inbox shows it.

import { CLOSED_LABELS, type Row } from "../requests/row.ts";
import { plural } from "../text/plural.ts";

export type Turn = "turn" | "waiting" | "ready" | "drafts" | "closed";

/** The inbox section that a request belongs in for one user, and the reason shown beside it. */
export interface TurnStatus {
  section: Turn;
  reason: string;
}

export interface InboxUser {
  username: string;
  /** Whether the user is in a group, or undefined while that is not known. */
  isInGroup: (group: string) => boolean | undefined;
  /** Requests on which the user has an unpublished review. */
  draftReviews: ReadonlySet<number>;
  /** Requests on which the user has text that is not on the server yet. */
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
  // A reply or a new revision makes `updated` later than the review, and it is then the reviewers' turn
  // again.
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
  // Times are in whole seconds. If a revision and the review share a second, assume that the first revision
  // came before the review, and that any later revision came after it.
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

/** Returns undefined for an open request that does not involve the user. */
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
  // Once one member of a group has reviewed, the others no longer need to.
  if (row.approved || row.openIssues > 0) return waitingForAuthor(row);
  return turn(`Asked to review, in ${group ?? "a group"}`);
}
