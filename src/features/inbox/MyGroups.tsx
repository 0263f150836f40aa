// The sidebar's links to the groups that the user is in or has starred, each with its number of open requests.

import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Star, Users } from "lucide-react";
import type { ReactNode } from "react";
import { UserText } from "../../components/UserText.tsx";
import { useStore } from "../../components/useStore.ts";
import { openRequestsQuery } from "../../queries/inbox/mine.ts";
import {
  groupsQuery,
  joinedGroups,
  MAX_GROUPS_ASKED,
  starredGroupsQuery,
  useJoined,
} from "../../queries/people/groups.ts";
import { openCountQuery } from "../../queries/people/people.ts";
import type { OpenRequests } from "../../sync/inbox/open.ts";
import styles from "./ViewNav.module.css";

interface GroupViewProps {
  name: string;
  isJoined: boolean;
  isOpen: boolean;
  incoming?: OpenRequests;
}

function GroupView({ name, isJoined, isOpen, incoming }: GroupViewProps): ReactNode {
  // The incoming list has every open request of a group that the user is in, so counting those costs no call.
  const rows = isJoined && incoming?.complete ? incoming.rows : undefined;
  const asked = useQuery({ ...openCountQuery({ "to-groups": name }), enabled: !rows }).data;
  const count = rows?.filter((row) => row.groups.includes(name)).length ?? asked ?? 0;
  return (
    <Link
      to="/dashboard/"
      search={{ view: "all", group: name }}
      activeOptions={{ exact: true }}
      data-open={isOpen}
    >
      {isJoined ? <Users /> : <Star role="img" aria-label="Starred:" />}
      <span>
        <UserText>{name}</UserText>
      </span>
      {count > 0 && <small>{count}</small>}
    </Link>
  );
}

interface MyGroupsProps {
  /** The group whose requests are shown. */
  current?: string;
  /** Whether the view keeps the incoming list up to date. */
  hasIncoming: boolean;
  /** Called if this part could not be loaded. */
  onClose: () => void;
}

export function MyGroups({ current, hasIncoming }: MyGroupsProps): ReactNode {
  const incoming = useQuery({ ...openRequestsQuery("incoming"), enabled: false }).data;
  const { data: all, error } = useQuery(groupsQuery);
  const starred = useQuery(starredGroupsQuery()).data ?? [];
  const joinedBefore = useStore(joinedGroups);
  // A small site is asked about every group. A large one is asked about those that the user is likely to be in.
  const likely =
    all && all.length <= MAX_GROUPS_ASKED
      ? all.map(({ name }) => name)
      : [...new Set([...starred, ...(incoming?.rows.flatMap((row) => row.groups) ?? [])])].slice(
          0,
          MAX_GROUPS_ASKED,
        );
  const joined = useJoined([...new Set([...joinedBefore, ...likely])]);
  const names = [...new Set([...joinedBefore, ...starred])].sort();
  if (names.length === 0) {
    const isKnown = all && !Object.values(joined).includes(undefined);
    return <p className={styles.none}>{error ? "Not loaded" : isKnown ? "None found" : "Looking…"}</p>;
  }
  return names.map((name) => (
    <GroupView
      key={name}
      name={name}
      isJoined={joinedBefore.includes(name)}
      isOpen={name === current}
      incoming={hasIncoming ? incoming : undefined}
    />
  ));
}
