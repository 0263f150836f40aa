import { queryOptions } from "@tanstack/react-query";
import { useEffect } from "react";
import { HOUR, MINUTE } from "../../domain/time.ts";
import { groupStarList, readGroup, readGroups, readStarredGroups } from "../../sync/people/groups.ts";
import { patchQuery, persisted, putQuery, queryClient } from "../client.ts";
import { refreshLists } from "../inbox/actions.ts";
import { account } from "../inbox/lists.ts";
import { membershipQuery } from "../inbox/mine.ts";
import { useMembership } from "../inbox/useMembership.ts";
import { server } from "../server.ts";
import { me, userStore } from "../session.ts";
import { peopleQuery } from "./people.ts";

/** The API cannot list a user's groups, so each group takes a call, once a day. This many are asked at a time. */
export const MAX_GROUPS_ASKED = 30;

/** The groups that the user was last seen to be in, so that a large site need not be asked about them all. */
export const joinedGroups = userStore<string[]>("joined-groups.v1", []);

export const groupsQuery = queryOptions({
  queryKey: ["groups", "all"],
  queryFn: () => readGroups(server),
  ...persisted(HOUR),
});

export const groupQuery = (name: string) =>
  queryOptions({
    queryKey: ["groups", "named", name],
    queryFn: () => readGroup(server, name),
    staleTime: 10 * MINUTE,
  });

export const starredGroupsQuery = () =>
  queryOptions({
    queryKey: ["starred groups"],
    queryFn: () => readStarredGroups(account()),
    enabled: me() !== undefined,
    ...persisted(HOUR),
  });

/** Whether the user is in each of these groups, or undefined while that is not known. It keeps `joinedGroups`. */
export function useJoined(groups: string[]): Record<string, boolean | undefined> {
  const membership = useMembership(groups, me() !== undefined);
  useEffect(() => {
    const before = joinedGroups.get();
    const now = [...new Set([...before, ...Object.keys(membership)])].filter(
      (group) => membership[group] === true || (membership[group] !== false && before.includes(group)),
    );
    if (now.join() !== before.join()) joinedGroups.set(now);
  }, [membership]);
  return membership;
}

export async function setJoined(group: string, isJoined: boolean): Promise<void> {
  const { username } = account();
  const members = server.at("review_group_users", { group_name: group });
  await (isJoined ? members.create({ username }).save() : members.item(username).delete());
  putQuery(membershipQuery(group).queryKey, isJoined);
  void queryClient.invalidateQueries({ queryKey: peopleQuery({ group }).queryKey });
  // Leaving an invite-only group ends the user's access to it.
  void queryClient.invalidateQueries({ queryKey: ["groups"] });
  void refreshLists();
}

export async function setGroupStarred(group: string, isStarred: boolean): Promise<void> {
  const stars = groupStarList(account());
  await (isStarred ? stars.create({ object_id: group }).save() : stars.item(group).delete());
  patchQuery(starredGroupsQuery().queryKey, (names) => {
    const others = names.filter((name) => name !== group);
    return isStarred ? [...others, group] : others;
  });
}
