// A timeline entry for an update to the request: a new revision, edited fields, closing or reopening.

import { Link } from "@tanstack/react-router";
import { type Check, CircleSlash, GitCommitHorizontal, GitMerge, PencilLine, RotateCcw } from "lucide-react";
import { Fragment, memo, type ReactNode } from "react";
import { type Diff, type FileAttachment, readText } from "../../api/index.ts";
import { Badge } from "../../components/Badge.tsx";
import { Time } from "../../components/Time.tsx";
import { UserText } from "../../components/UserText.tsx";
import { diffPath } from "../../domain/address.ts";
import { changedFields } from "../../domain/review/fields.ts";
import type { HistoryEntry } from "../../domain/review/timeline.ts";
import { attachmentLink } from "../../widgets/links.ts";
import { FieldChanges } from "../../widgets/request/FieldChanges.tsx";
import { RichText } from "../../widgets/text/RichText.tsx";
import { TextLink } from "../../widgets/text/TextLink.tsx";
import { RevisionFiles } from "./changes/RevisionFiles.tsx";
import styles from "./Timeline.module.css";
import { TimelineCard } from "./TimelineCard.tsx";

// The server records a status by its first letter: submitted, discarded or pending.
const STATUS_CHANGES: Record<string, [string, typeof Check] | undefined> = {
  S: ["Closed as completed", GitMerge],
  D: ["Closed as discarded", CircleSlash],
  P: ["Reopened", RotateCcw],
};

export const ChangeEntry = memo(function ChangeEntry({
  requestId,
  change,
  isNew,
}: {
  requestId: number;
  change: HistoryEntry;
  isNew: boolean;
}): ReactNode {
  const diff = change.fields_changed.diff?.added as Diff | undefined;
  const revision = diff?.revision;
  const attached = (change.fields_changed.files?.added ?? []) as FileAttachment[];
  const status = String(change.fields_changed.status?.new).charAt(0).toUpperCase();
  const [title, Icon] =
    STATUS_CHANGES[status] ??
    (revision ? [`Revision ${revision}`, GitCommitHorizontal] : ["Updated", PencilLine]);
  const fields = changedFields(change);
  const heading = (
    <>
      <b>{title}</b> <Time value={change.timestamp} />
      {isNew && <Badge tone="accent">New</Badge>}
      {revision && <TextLink href={diffPath(requestId, { revision })}>Diff</TextLink>}
      {revision && revision > 1 && (
        <TextLink href={diffPath(requestId, { since: revision - 1, revision })}>
          Changes since revision {revision - 1}
        </TextLink>
      )}
    </>
  );
  return (
    <TimelineCard id={`changedesc${change.id}`} label={title} icon={<Icon />} heading={heading}>
      {change.text && <RichText {...readText(change, "text")} />}
      {change.unreadable && (
        <p className={styles.note}>
          The server cannot say what changed. It may name something that has been deleted.
        </p>
      )}
      {attached.length > 0 && (
        <p>
          Attached{" "}
          {attached.map(({ id, filename }, index) => (
            <Fragment key={id}>
              {index > 0 && ", "}
              <Link {...attachmentLink(requestId, { attachmentId: id })}>
                <UserText>{filename}</UserText>
              </Link>
            </Fragment>
          ))}
        </p>
      )}
      {diff && <RevisionFiles revision={{ requestId, number: diff.revision, diff, draft: false }} />}
      {fields.length > 0 && (
        <details className={styles.details}>
          <summary>{[...new Set(fields.map(({ label }) => label))].join(", ")} changed</summary>
          <FieldChanges changes={fields} />
        </details>
      )}
    </TimelineCard>
  );
});
