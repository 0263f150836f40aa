// Works out which groups the user belongs to, since the API has no list of a user's groups.

import type { Row } from "../requests/row.ts";

export interface GroupEvidence {
  /** Groups that the user is certainly in. */
  certain: Set<string>;
  /** Only the server can tell whether the user is in these. */
  doubtful: string[];
}

/**
 * A request is in the incoming list for one of three reasons: it names the user, the user starred it, or the
 * user is in one of its groups. So if neither of the first two applies and it has a single group, the user is
 * in that group.
 */
export function groupEvidence(incoming: Row[], starred: Row[], username: string): GroupEvidence {
  const stars = new Set(starred.map(({ id }) => id));
  const unnamed = incoming.filter((row) => row.author !== username && !row.people.includes(username));
  const certain = new Set(
    unnamed.filter((row) => row.groups.length === 1 && !stars.has(row.id)).flatMap((row) => row.groups),
  );
  const unexplained = unnamed.filter((row) => !row.groups.some((group) => certain.has(group)));
  return { certain, doubtful: [...new Set(unexplained.flatMap((row) => row.groups))] };
}
