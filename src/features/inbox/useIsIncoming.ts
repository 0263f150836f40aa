import { useStore } from "../../components/useStore.ts";
import type { Row } from "../../domain/requests/row.ts";
import { news } from "../../queries/inbox/news.ts";
import { me } from "../../queries/session.ts";
import { useMembership } from "./useMembership.ts";

/** A test for whether a request in the news is addressed to the user. */
export function useIsIncoming(enabled: boolean, since: number): (row: Row) => boolean {
  const heard = [...useStore(news).values()].filter((row) => enabled && since > 0 && row.heardAt > since);
  const membership = useMembership(heard);
  return (row) => row.people.includes(me() ?? "") || row.groups.some((group) => membership[group] === true);
}
