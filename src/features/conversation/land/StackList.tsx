import type { ReactNode } from "react";
import { Badge } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { UserText } from "../../../components/UserText.tsx";
import { useStore } from "../../../components/useStore.ts";
import { editedMessages, editMessage, messageKey } from "../../../queries/land/editedMessages.ts";
import type { LandResult, NewCommit } from "../../../workflows/land/lander.ts";
import { commitsOf, type LandPlan, type PlannedChange } from "../../../workflows/land/plan.ts";
import styles from "./Land.module.css";

const MAX_ROWS = 14;

/** Lists the requests in the order in which they will land, with the commits that each will make. */
export function StackList({ plan, result }: { plan: LandPlan; result?: LandResult }): ReactNode {
  const isSingle = plan.changes.flatMap(commitsOf).length === 1;
  return (
    <ol aria-label="What lands" className={styles.stack}>
      {plan.changes.map((planned, index) => {
        const { id, summary } = planned.request;
        const isAlreadyLanded = result?.changes[index]?.alreadyLanded;
        return (
          <li key={id}>
            <h3>
              <span className={styles.quiet}>#{id}</span> <UserText>{summary}</UserText>{" "}
              {isAlreadyLanded && <Badge>Already on {plan.options.destination}</Badge>}
            </h3>
            {!isAlreadyLanded &&
              commitsOf(planned).map((commit, at) => (
                <Message key={messageKey(planned, at)} {...{ planned, commit, at }} isOpen={isSingle} />
              ))}
            {planned.restored.length > 0 && (
              <div className={styles.restored}>
                Reviewers did not see these line endings and modes, which were recorded at posting:
                <ul>
                  {planned.restored.map((line) => (
                    <li key={line}>{line}</li>
                  ))}
                </ul>
              </div>
            )}
          </li>
        );
      })}
    </ol>
  );
}

interface MessageProps {
  planned: PlannedChange;
  commit: NewCommit;
  /** The commit's index within its request. */
  at: number;
  isOpen: boolean;
}

function Message({ planned, commit, at, isOpen }: MessageProps): ReactNode {
  const key = messageKey(planned, at);
  const edited = useStore(editedMessages)[key];
  const text = edited ?? commit.message;
  const lines = text.split("\n");
  const isSeries = commitsOf(planned).length > 1;
  return (
    <details open={isOpen} className={styles.message}>
      <summary>
        <span>
          <UserText>{isSeries ? lines[0] || "No message" : "Commit message"}</UserText>
        </span>
        {edited !== undefined && <Badge tone="accent">Edited</Badge>}
        <span className={styles.quiet}>
          by <UserText>{commit.author?.name ?? "you"}</UserText>
        </span>
      </summary>
      <textarea
        aria-label={`Message for #${planned.request.id}${isSeries ? `, commit ${at + 1}` : ""}`}
        rows={Math.min(lines.length + 1, MAX_ROWS)}
        value={text}
        onChange={({ target }) =>
          editMessage(key, target.value === commit.message ? undefined : target.value)
        }
      />
      {edited !== undefined && (
        <Button variant="quiet" small onClick={() => editMessage(key)}>
          Discard my edits
        </Button>
      )}
    </details>
  );
}
