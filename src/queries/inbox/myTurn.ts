import { groupEvidence } from "../../domain/attention/groups.ts";
import { sortIntoSections } from "../../domain/attention/sections.ts";
import { queryClient } from "../client.ts";
import { me } from "../session.ts";
import { requestsWithUnsent } from "../unsent/store.ts";
import { hiddenMarks } from "./marks.ts";
import { draftReviewsQuery, membershipQuery, openRequestsQuery } from "./mine.ts";
import { starredQuery } from "./stars.ts";

/**
 * Loads the IDs in the inbox's "Your turn" section, in order. `isComplete` is false if the user has more open
 * requests than the inbox has sorted.
 */
export async function loadMyTurn(): Promise<{ ids: number[]; isComplete: boolean }> {
  const username = me() ?? "";
  const [incoming, outgoing, drafts, starred] = await Promise.all([
    queryClient.fetchQuery(openRequestsQuery("incoming")),
    queryClient.fetchQuery(openRequestsQuery("outgoing")),
    queryClient.fetchQuery(draftReviewsQuery()),
    queryClient.fetchQuery(starredQuery()),
  ]);
  const { certain, doubtful } = groupEvidence(incoming.rows, starred, username);
  // As in the inbox, a group that cannot be checked counts as possibly the user's.
  const answers = await Promise.all(
    doubtful.map((group) => queryClient.fetchQuery(membershipQuery(group)).catch(() => undefined)),
  );
  const viewer = {
    username,
    isInGroup: (group: string) => certain.has(group) || answers[doubtful.indexOf(group)],
    draftReviews: new Set(drafts),
    unsent: requestsWithUnsent(),
  };
  const { turn } = sortIntoSections([...incoming.rows, ...outgoing.rows], starred, viewer, hiddenMarks.get());
  return { ids: turn.map(({ row }) => row.id), isComplete: incoming.complete && outgoing.complete };
}
