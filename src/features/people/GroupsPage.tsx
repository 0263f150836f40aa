import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Badge } from "../../components/Badge.tsx";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { UserText } from "../../components/UserText.tsx";
import { useStore } from "../../components/useStore.ts";
import { wordSearch } from "../../domain/requests/filter.ts";
import { groupsQuery, joinedGroups, MAX_GROUPS_ASKED, useJoined } from "../../queries/people/groups.ts";
import { mutableDataOptions } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { useSettled } from "../../queries/useSettled.ts";
import type { GroupSummary } from "../../sync/people/groups.ts";
import { groupLink } from "../../widgets/links.ts";
import { GroupFacts, GroupIcon } from "../../widgets/people/facts.tsx";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { GroupActions } from "./GroupActions.tsx";
import { DirectoryTabs, PageFrame, SearchBox } from "./PageFrame.tsx";
import styles from "./People.module.css";

function GroupList({ groups }: { groups: GroupSummary[] }): ReactNode {
  const joinedBefore = useStore(joinedGroups);
  const asksAll = groups.length <= MAX_GROUPS_ASKED;
  const joined = useJoined(
    groups.map(({ name }) => name).filter((name) => asksAll || joinedBefore.includes(name)),
  );
  if (groups.length === 0) return <EmptyState icon={<SearchX />} title="No group found" />;
  return (
    <>
      {me() && !asksAll && (
        <p className={styles.note}>To join a group or see if you are in it, search for it or open it.</p>
      )}
      <ul aria-label="Groups" className={styles.list}>
        {groups.map((group) => (
          <li key={group.name}>
            <GroupIcon size={28} />
            <div className={styles.name}>
              <Link {...groupLink(group.name)}>
                <UserText>{group.display_name || group.name}</UserText>
              </Link>
              <GroupFacts group={group} />
            </div>
            {joined[group.name] === true && <Badge tone="accent">Member</Badge>}
            <GroupActions group={group} isJoined={joined[group.name]} />
          </li>
        ))}
      </ul>
    </>
  );
}

export function GroupsPage(): ReactNode {
  // This is where a new group is looked for, so a stored list is refreshed.
  const { data, error, refetch } = useQuery({ ...groupsQuery, ...mutableDataOptions });
  const [words, setWords] = useState("");
  const hasWords = wordSearch(useSettled(words));
  const groups = data?.filter(({ name, display_name }) => hasWords(`${name} ${display_name}`));
  return (
    <PageFrame
      title="Groups"
      tabs={<DirectoryTabs />}
      actions={<SearchBox label="Find a group" onChange={setWords} />}
    >
      {groups ? (
        <GroupList groups={groups} />
      ) : error ? (
        <LoadFailure error={error} what="the groups" retry={refetch} />
      ) : (
        <Loading />
      )}
    </PageFrame>
  );
}
