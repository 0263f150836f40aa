// The sidebar's list of open issues, with shortcuts to step through them.

import { ChevronDown, ChevronUp, CircleDot, ShieldQuestion } from "lucide-react";
import { type ReactNode, useDeferredValue } from "react";
import { readText } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { UserText } from "../../components/UserText.tsx";
import { isUnsettled } from "../../domain/review/issues.ts";
import type { Thread } from "../../domain/review/threads.ts";
import { Section } from "../../widgets/request/fields.tsx";
import styles from "./Conversation.module.css";
import { firstWords } from "./firstWords.ts";
import { focusThread, stepThread } from "./threadFocus.ts";

function isOpenIssue({ comment }: Thread): boolean {
  return comment.public && isUnsettled(comment);
}

export function OpenIssues({ threads, isPartial }: { threads: Thread[]; isPartial: boolean }): ReactNode {
  // Render a long list at low priority, so that it delays neither the first paint nor a key press.
  const issues = useDeferredValue(threads, threads.slice(0, 20)).filter(isOpenIssue);
  const step = (by: 1 | -1) => (): void =>
    stepThread(
      by,
      threads.filter(isOpenIssue).map(({ id }) => id),
    );
  useShortcuts({ "conversation.nextIssue": step(1), "conversation.previousIssue": step(-1) });
  if (issues.length === 0) return null;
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
    <Section title="Open issues" tools={tools}>
      <ul className={styles.issues}>
        {issues.map((thread) => (
          <li key={thread.id}>
            <button type="button" onClick={() => focusThread(thread.id)}>
              {thread.comment.issue_status === "open" ? <CircleDot /> : <ShieldQuestion />}
              <span>
                <UserText>{firstWords(readText(thread.comment, "text"))}</UserText>
              </span>
            </button>
          </li>
        ))}
      </ul>
      {isPartial && <p className={styles.muted}>Looking for more…</p>}
    </Section>
  );
}
