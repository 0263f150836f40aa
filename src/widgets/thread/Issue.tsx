// The status badge of a thread's issue, and the buttons that resolve, drop, verify or reopen it.

import { useQuery } from "@tanstack/react-query";
import { Check, CircleDot, CircleSlash, ShieldQuestion } from "lucide-react";
import type { ReactNode } from "react";
import type { IssueStatus } from "../../api/index.ts";
import { Badge, type Tone } from "../../components/Badge.tsx";
import { Button } from "../../components/Button.tsx";
import { useStore } from "../../components/useStore.ts";
import { issueActions } from "../../domain/review/issues.ts";
import type { Thread } from "../../domain/review/threads.ts";
import { editedForOwner } from "../../queries/permissions.ts";
import { isMine, requestQuery } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import { queueChange } from "../../queries/unsent/editing.ts";
import { useUnsent } from "../../queries/unsent/store.ts";
import { type EditTarget, EMPTY_CONTENT, unsentKey } from "../../workflows/outbox/edit.ts";

interface IssueProps {
  requestId: number;
  thread: Thread;
}

const BADGES: Record<IssueStatus, [string, Tone, ReactNode]> = {
  open: ["Open issue", "warn", <CircleDot key="" />],
  resolved: ["Fixed", "good", <Check key="" />],
  dropped: ["Dropped", "neutral", <CircleSlash key="" />],
  "verifying-resolved": ["Fixed, to verify", "accent", <ShieldQuestion key="" />],
  "verifying-dropped": ["Dropped, to verify", "accent", <ShieldQuestion key="" />],
};

function issueTarget({ kind, reviewId, comment }: Thread): EditTarget {
  return { kind: "issue", reviewId, commentKind: kind, commentId: comment.id, href: comment.links.self.href };
}

/** A change of status is shown immediately, and reverts if the server refuses it. */
function useStatus({ requestId, thread }: IssueProps): IssueStatus {
  const pending = useUnsent(unsentKey(requestId, issueTarget(thread)));
  return (pending?.content.text ?? (thread.comment.issue_status || "open")) as IssueStatus;
}

export function IssueBadge(props: IssueProps): ReactNode {
  const [text, tone, icon] = BADGES[useStatus(props)];
  return (
    <Badge tone={tone} icon={icon}>
      {text}
    </Badge>
  );
}

export function IssueButtons({ requestId, thread }: IssueProps): ReactNode {
  const { comment } = thread;
  const ownsRequest = useQuery({ ...requestQuery(requestId), select: isMine }).data ?? false;
  const isChosen = useStore(editedForOwner).includes(requestId);
  const actions = issueActions(useStatus({ requestId, thread }), {
    ownsRequest,
    isForOwner: isChosen && !ownsRequest,
    raisedIt: comment.links.user.title === me(),
    needsVerification: Boolean(comment.extra_data.require_verification),
  });
  const stored = { ...EMPTY_CONTENT, text: comment.issue_status };
  return actions.map(({ label, to }, index) => (
    // Keyed by index, so that a button keeps the focus when its label changes.
    <Button
      key={index}
      small
      onClick={() => queueChange(requestId, issueTarget(thread), stored, { ...EMPTY_CONTENT, text: to })}
    >
      {label}
    </Button>
  ));
}
