import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { Tone } from "../../../components/Badge.tsx";
import { requestLink } from "../../../widgets/links.ts";
import { describeEntry, type StackEntry, type StackPlan } from "../../../workflows/stack/plan.ts";
import styles from "./Stack.module.css";

const TONES: Record<StackEntry["action"], Tone> = {
  create: "good",
  update: "warn",
  keep: "neutral",
  landed: "accent",
};

interface PlanListProps {
  plan: StackPlan;
  previewedId?: string;
  onPreview: (commitId: string) => void;
}

/** What will happen to each commit's request, from the bottom of the stack. Choosing a commit shows its diff. */
export function PlanList({ plan, previewedId, onPreview }: PlanListProps): ReactNode {
  return (
    <ol aria-label="Plan" className={styles.list}>
      {plan.entries.map((entry) => (
        <li key={entry.commit.id}>
          <label>
            <input
              type="radio"
              name="previewed commit"
              checked={entry.commit.id === previewedId}
              onChange={() => onPreview(entry.commit.id)}
            />
            <bdi>{entry.commit.summary}</bdi>{" "}
            <small data-tone={TONES[entry.action]}>{describeEntry(entry)}</small>
          </label>{" "}
          {entry.target && <Link {...requestLink(entry.target.id)}>#{entry.target.id}</Link>}
        </li>
      ))}
      {plan.dropped.map(({ id, summary }) => (
        <li key={id}>
          <div>
            <bdi>{summary}</bdi> <small data-tone="bad">Dropped. It stays open until you discard it</small>
          </div>{" "}
          <Link {...requestLink(id)}>#{id}</Link>
        </li>
      ))}
    </ol>
  );
}
