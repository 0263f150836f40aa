import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { ListFilter } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../../components/Button.tsx";
import { Loading } from "../../components/EmptyState.tsx";
import { membershipQuery } from "../../queries/inbox/mine.ts";
import { groupQuery, useJoined } from "../../queries/people/groups.ts";
import { mutableDataOptions } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { groupLink } from "../../widgets/links.ts";
import { GroupFacts, GroupIcon } from "../../widgets/people/facts.tsx";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { GroupActions } from "./GroupActions.tsx";
import { PageFrame } from "./PageFrame.tsx";
import { RequestTabs } from "./RequestTabs.tsx";

/** A group's heading and tabs, above `children`. */
export function GroupPage({ name, children }: { name: string; children: ReactNode }): ReactNode {
  const { data: group, error, refetch } = useQuery(groupQuery(name));
  // Elsewhere membership may be a day old. Here it is asked afresh.
  useQuery({ ...membershipQuery(name), ...mutableDataOptions, enabled: me() !== undefined });
  const isJoined = useJoined(group ? [name] : [])[name];
  if (error) return <LoadFailure error={error} what="this group" retry={refetch} />;
  if (!group) return <Loading />;
  return (
    <PageFrame
      title={group.display_name || name}
      icon={<GroupIcon size={44} />}
      facts={<GroupFacts group={group} />}
      actions={
        <>
          <Link to="/dashboard/" search={{ view: "all", group: name }} className={buttonClass()}>
            <ListFilter /> Filter and sort
          </Link>
          <GroupActions group={group} isJoined={isJoined} />
        </>
      }
      tabs={
        <>
          <RequestTabs page={groupLink(name)} />
          <Link {...groupLink(name, "members")}>Members</Link>
        </>
      }
    >
      {children}
    </PageFrame>
  );
}
