// A dialog with every issue of a request, by state and by reviewer.

import { type ReactNode, useState } from "react";
import { readText } from "../../../api/index.ts";
import { Dialog } from "../../../components/Dialog.tsx";
import { Segmented } from "../../../components/Segmented.tsx";
import { Time } from "../../../components/Time.tsx";
import { UserText } from "../../../components/UserText.tsx";
import { commentedFileOf } from "../../../domain/diff/commentedFile.ts";
import { filterIssues, type IssueFilter, isIssue, reviewerOf } from "../../../domain/review/issueTable.ts";
import type { Thread } from "../../../domain/review/threads.ts";
import { PersonAvatar } from "../../../widgets/people/PersonAvatar.tsx";
import { PersonLink } from "../../../widgets/people/PersonLink.tsx";
import { firstWords } from "../../../widgets/text/firstWords.ts";
import { IssueBadge, IssueButtons } from "../../../widgets/thread/Issue.tsx";
import styles from "./IssueTable.module.css";

const STATE_LABELS: Record<IssueFilter["state"], string> = {
  all: "All",
  open: "Open",
  verifying: "To verify",
  resolved: "Fixed",
  dropped: "Dropped",
};

interface IssueTableProps {
  requestId: number;
  threads: Thread[];
  /** True while some reviews are still loading. */
  isPartial: boolean;
  onChoose: (thread: Thread) => void;
  onClose: () => void;
}

function fileOf(thread: Thread): string | undefined {
  if (thread.kind === "diff") return commentedFileOf(thread.comment).path;
  return thread.kind === "file_attachment" ? thread.comment.link_text : undefined;
}

function IssueRow({
  requestId,
  thread,
  onChoose,
}: Pick<IssueTableProps, "requestId" | "onChoose"> & { thread: Thread }): ReactNode {
  const file = fileOf(thread);
  return (
    <tr>
      <td>
        <IssueBadge requestId={requestId} thread={thread} />
      </td>
      <td className={styles.issue}>
        <button type="button" onClick={() => onChoose(thread)}>
          <UserText>{firstWords(readText(thread.comment, "text"))}</UserText>
        </button>
        <span>
          <Time value={thread.writtenAt} />
          {file && (
            <>
              {" · "}
              <UserText>{file}</UserText>
            </>
          )}
        </span>
      </td>
      <td>
        <span className={styles.reviewer}>
          <PersonAvatar username={reviewerOf(thread)} size={18} />
          <PersonLink username={reviewerOf(thread)} isByline />
        </span>
      </td>
      <td>
        <span className={styles.actions}>
          <IssueButtons requestId={requestId} thread={thread} />
        </span>
      </td>
    </tr>
  );
}

export function IssueTable({ requestId, threads, isPartial, onChoose, onClose }: IssueTableProps): ReactNode {
  // An issue that is settled here stays listed until the filter changes, so that the next one does not slide under
  // the pointer.
  const [{ filter, listed }, setChoice] = useState({
    filter: { state: "all" } as IssueFilter,
    listed: new Set<string>(),
  });
  const change = (part: Partial<IssueFilter>): void =>
    setChoice({ filter: { ...filter, ...part }, listed: new Set() });
  for (const { id } of filterIssues(threads, filter)) listed.add(id);
  const rows = threads.filter(({ id }) => listed.has(id));

  const reviewers = [...new Set(threads.filter(isIssue).map(reviewerOf))].sort();
  const count = (part: Partial<IssueFilter>): number => filterIssues(threads, { ...filter, ...part }).length;
  const states = (Object.keys(STATE_LABELS) as IssueFilter["state"][]).map((state) => [
    state,
    `${STATE_LABELS[state]} ${count({ state })}`,
  ]);
  return (
    <Dialog wide title={`Issues: #${requestId}`} onClose={onClose}>
      <div className={styles.filters}>
        <Segmented
          label="State"
          value={filter.state}
          options={Object.fromEntries(states)}
          onChange={(state) => change({ state })}
        />
        <select
          aria-label="Reviewer"
          value={filter.reviewer ?? ""}
          onChange={({ target }) => change({ reviewer: target.value || undefined })}
        >
          <option value="">Every reviewer</option>
          {reviewers.map((reviewer) => (
            <option key={reviewer} value={reviewer}>
              {reviewer} ({count({ reviewer })})
            </option>
          ))}
        </select>
      </div>
      {rows.length > 0 && (
        <table className={styles.table}>
          <thead className="visually-hidden">
            <tr>
              <th>State</th>
              <th>Issue</th>
              <th>Reviewer</th>
              <th>Actions</th>
            </tr>
          </thead>
          <tbody>
            {rows.map((thread) => (
              <IssueRow key={thread.id} requestId={requestId} thread={thread} onChoose={onChoose} />
            ))}
          </tbody>
        </table>
      )}
      {(isPartial || rows.length === 0) && (
        <p role="status" className={styles.note}>
          {isPartial ? "Looking for more…" : "No issue matches."}
        </p>
      )}
    </Dialog>
  );
}
