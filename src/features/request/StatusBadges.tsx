import { Check, CircleDot, CircleSlash, GitMerge, PencilLine } from "lucide-react";
import type { ReactNode } from "react";
import type { ReviewRequest } from "../../api/index.ts";
import { Badge } from "../../components/Badge.tsx";
import { CLOSED_LABELS } from "../../domain/requests/row.ts";
import { plural } from "../../domain/text/plural.ts";

export function StatusBadges({ request }: { request: ReviewRequest }): ReactNode {
  const issues = request.issue_open_count + request.issue_verifying_count;
  return (
    <>
      {request.status === "submitted" && (
        <Badge tone="accent" icon={<GitMerge />}>
          {CLOSED_LABELS.submitted}
        </Badge>
      )}
      {request.status === "discarded" && <Badge icon={<CircleSlash />}>{CLOSED_LABELS.discarded}</Badge>}
      {request.status === "pending" && !request.public && <Badge icon={<PencilLine />}>Unpublished</Badge>}
      {request.ship_it_count > 0 && (
        <Badge tone="good" icon={<Check />}>
          {plural(request.ship_it_count, "Ship It")}
        </Badge>
      )}
      {issues > 0 && (
        <Badge tone="warn" icon={<CircleDot />}>
          {issues} open
        </Badge>
      )}
    </>
  );
}
