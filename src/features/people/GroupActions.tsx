import { useQuery } from "@tanstack/react-query";
import { Star } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { ConfirmButton } from "../../components/ConfirmButton.tsx";
import { isolate } from "../../domain/text/direction.ts";
import { setGroupStarred, setJoined, starredGroupsQuery } from "../../queries/people/groups.ts";
import { me } from "../../queries/session.ts";
import type { GroupSummary } from "../../sync/people/groups.ts";
import { useAction } from "../../widgets/problem/useAction.ts";
import starStyles from "../../widgets/request/StarButton.module.css";
import styles from "./People.module.css";

interface GroupActionsProps {
  group: GroupSummary;
  /** Undefined while it is not known. */
  isJoined: boolean | undefined;
}

export function GroupActions({ group: { name, invite_only }, isJoined }: GroupActionsProps): ReactNode {
  const isStarred = useQuery(starredGroupsQuery()).data?.includes(name);
  const star = useAction(`The star of ${isolate(name)} is unchanged.`, () =>
    setGroupStarred(name, !isStarred),
  );
  const toggle = useAction(`You have not ${isJoined ? "left" : "joined"} ${isolate(name)}.`, () =>
    setJoined(name, !isJoined),
  );
  if (!me()) return null;
  return (
    <div className={styles.actions}>
      {isJoined && invite_only ? (
        <ConfirmButton
          question={`Leave ${isolate(name)}?`}
          detail="It is invite-only. You will lose access to its requests, and only an administrator can add you again."
          onConfirm={toggle.run}
        >
          Leave
        </ConfirmButton>
      ) : (
        isJoined !== undefined && (
          <Button aria-busy={toggle.busy} onClick={() => toggle.busy || toggle.run()}>
            {isJoined ? "Leave" : "Join"}
          </Button>
        )
      )}
      <Button
        variant="quiet"
        className={starStyles.star}
        icon={<Star />}
        label="Star this group"
        aria-pressed={isStarred ?? false}
        disabled={isStarred === undefined}
        onClick={() => star.run()}
      />
    </div>
  );
}
