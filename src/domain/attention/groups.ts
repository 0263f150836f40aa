import type { Row } from "../requests/row.ts";

export interface GroupEvidence {
  /** The user must be in these. */
  certain: Set<string>;
  /** Only the server can tell whether the user is in these. */
  doubtful: string[];
}

/**
 * What the incoming list says of the user's groups. A request is in it because it names them, because they
 * starred it, or else through at least one of its groups.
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
