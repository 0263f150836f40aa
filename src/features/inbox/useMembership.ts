import { useQueries } from "@tanstack/react-query";
import type { Row } from "../../domain/requests/row.ts";
import { membershipQuery } from "../../queries/inbox/mine.ts";
import { me } from "../../queries/session.ts";

/** Whether the user is in the groups of these rows, asked only for rows that do not name the user anyway. */
export function useMembership(rows: Row[]): Record<string, boolean | undefined> {
  const username = me();
  const unnamed = username
    ? rows.filter((row) => row.author !== username && !row.people.includes(username))
    : [];
  const groups = [...new Set(unnamed.flatMap((row) => row.groups))];
  return useQueries({
    queries: groups.map(membershipQuery),
    combine: (results) => Object.fromEntries(groups.map((group, index) => [group, results[index]?.data])),
  });
}
