import { Link } from "@tanstack/react-router";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Button, buttonClass } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import type { PostedStack } from "../../../queries/post/stack.ts";
import { requestLink } from "../../../widgets/links.ts";
import { describeEntry, needsPost } from "../../../workflows/stack/plan.ts";
import styles from "../Post.module.css";
import { focus } from "../PostOutcome.tsx";
import stackStyles from "./Stack.module.css";

export function StackOutcome({ outcome, onBack }: { outcome: PostedStack; onBack: () => void }): ReactNode {
  const { done, plan, warnings } = outcome;
  const first = done.find(needsPost);
  const verb = plan.publish ? "Published" : "Saved as a draft";
  return (
    <div className={styles.outcome}>
      <CircleCheck />
      <h1>The stack is {plan.publish ? "published" : "saved as drafts"}</h1>
      {!plan.publish && (
        <p className={styles.hint}>Reviewers will not see them until you publish the stack.</p>
      )}
      <div className={styles.links}>
        {first && (
          <Link ref={focus} {...requestLink(first.id)} className={buttonClass("primary")}>
            Open #{first.id}
          </Link>
        )}
        <Button onClick={onBack}>Post again</Button>
      </div>
      <ol aria-label="Requests" className={stackStyles.list}>
        {done.map((entry) => (
          <li key={entry.id}>
            <div>
              <bdi>{entry.commit.summary}</bdi>{" "}
              <small data-tone="neutral">{needsPost(entry) ? verb : describeEntry(entry)}</small>
            </div>{" "}
            <Link {...requestLink(entry.id)}>#{entry.id}</Link>
          </li>
        ))}
      </ol>
      {warnings.map((warning) => (
        <Notice key={warning} tone="warn">
          {warning}
        </Notice>
      ))}
    </div>
  );
}
