// The sidebar's list of open issues, with shortcuts to step through them, and the way to the table of all issues.

import { ChevronDown, ChevronUp, CircleDot, ShieldQuestion } from "lucide-react";
import { type ReactNode, useDeferredValue, useState } from "react";
import { flushSync } from "react-dom";
import { readText } from "../../../api/index.ts";
import { Button } from "../../../components/Button.tsx";
import { useShortcuts } from "../../../components/shortcuts/useShortcuts.ts";
import { UserText } from "../../../components/UserText.tsx";
import { isUnsettled } from "../../../domain/review/issues.ts";
import { isIssue, reviewerOf } from "../../../domain/review/issueTable.ts";
import type { Thread } from "../../../domain/review/threads.ts";
import { PersonAvatar } from "../../../widgets/people/PersonAvatar.tsx";
import { Section } from "../../../widgets/request/fields.tsx";
import { firstWords } from "../../../widgets/text/firstWords.ts";
import styles from "../Conversation.module.css";
import { focusThread, stepThread } from "../threadFocus.ts";
import { IssueTable } from "./IssueTable.tsx";

function isOpenIssue({ comment }: Thread): boolean {
  return comment.public && isUnsettled(comment);
}

interface OpenIssuesProps {
  requestId: number;
  threads: Thread[];
  /** True while some reviews are still loading. */
  isPartial: boolean;
}

export function OpenIssues(props: OpenIssuesProps): ReactNode {
  const { threads, isPartial } = props;
  const [isTableOpen, setTableOpen] = useState(false);
  const total = threads.filter(isIssue).length;
  // Render a long list at low priority, so that it delays neither the first paint nor a key press.
  const issues = useDeferredValue(threads, threads.slice(0, 20)).filter(isOpenIssue);
  const step = (by: 1 | -1) => (): void =>
    stepThread(
      by,
      threads.filter(isOpenIssue).map(({ id }) => id),
    );
  useShortcuts({
    "conversation.nextIssue": step(1),
    "conversation.previousIssue": step(-1),
    "conversation.issues": total > 0 && (() => setTableOpen(true)),
  });
  if (total === 0) return null;
  const goTo = ({ id }: Thread): void => {
    // The dialog gives the focus back as it closes, so that has to happen first.
    flushSync(() => setTableOpen(false));
    focusThread(id);
  };
  const tools = (
    <>
      <Button
        small
        variant="quiet"
        icon={<ChevronUp />}
        label="Previous open issue"
        shortcut="conversation.previousIssue"
        onClick={step(-1)}
      />
      <Button
        small
        variant="quiet"
        icon={<ChevronDown />}
        label="Next open issue"
        shortcut="conversation.nextIssue"
        onClick={step(1)}
      />
    </>
  );
  return (
    <Section title={issues.length > 0 ? "Open issues" : "Issues"} tools={issues.length > 0 && tools}>
      <ul className={styles.issues}>
        {issues.map((thread) => (
          <li key={thread.id}>
            <button type="button" onClick={() => focusThread(thread.id)}>
              {thread.comment.issue_status === "open" ? <CircleDot /> : <ShieldQuestion />}
              <span>
                <UserText>{firstWords(readText(thread.comment, "text"))}</UserText>
              </span>
              <PersonAvatar username={reviewerOf(thread)} size={16} hasCard />
            </button>
          </li>
        ))}
      </ul>
      {isPartial && <p className={styles.muted}>Looking for more…</p>}
      <Button
        small
        variant="quiet"
        className={styles.allIssues}
        shortcut="conversation.issues"
        onClick={() => setTableOpen(true)}
      >
        {isPartial ? "All issues" : `All issues (${total})`}
      </Button>
      {isTableOpen && <IssueTable {...props} onChoose={goTo} onClose={() => setTableOpen(false)} />}
    </Section>
  );
}
