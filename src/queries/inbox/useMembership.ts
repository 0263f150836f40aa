import { useQueries } from "@tanstack/react-query";
import { membershipQuery } from "./mine.ts";

/** Returns whether the user is in each group. A group's value is undefined until the server has answered. */
export function useMembership(groups: string[], enabled = true): Record<string, boolean | undefined> {
  return useQueries({
    queries: groups.map((group) => ({ ...membershipQuery(group), enabled })),
    combine: (results) => Object.fromEntries(groups.map((group, index) => [group, results[index]?.data])),
  });
}
