import { useQuery } from "@tanstack/react-query";
import type { Row } from "../../domain/requests/row.ts";
import { NO_UPDATES, updatesQuery } from "../../queries/inbox/updates.ts";
import { useMembership } from "../../queries/inbox/useMembership.ts";
import { me } from "../../queries/session.ts";

/**
 * Returns a function that says whether a request that polling the server has found is addressed to the user
 * or one of their groups.
 */
export function useIsIncoming(enabled: boolean, since: number, loaded: Row[]): (row: Row) => boolean {
  const username = me() ?? "";
  const updates = useQuery(updatesQuery).data ?? NO_UPDATES;
  // A request that is already in the list needs no call to tell whether it belongs there.
  const notNamingUser = [...updates.values()].filter(
    (row) =>
      enabled &&
      since > 0 &&
      row.foundAt > since &&
      row.author !== username &&
      !row.people.includes(username) &&
      !loaded.some(({ id }) => id === row.id),
  );
  const membership = useMembership([...new Set(notNamingUser.flatMap((row) => row.groups))]);
  return (row) => row.people.includes(username) || row.groups.some((group) => membership[group] === true);
}
