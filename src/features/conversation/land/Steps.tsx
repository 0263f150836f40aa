// The list of a landing's steps, each with an icon for its state.

import { Check, Circle, LoaderCircle, X } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./Land.module.css";

const LOOKS = {
  waiting: ["neutral", Circle],
  running: ["accent", LoaderCircle],
  done: ["good", Check],
  failed: ["bad", X],
} as const;

interface StepsProps {
  labels: string[];
  /** The index of the current step. Those before it are done. */
  at?: number;
  state?: "running" | "failed";
}

export function Steps({ labels, at = -1, state = "running" }: StepsProps): ReactNode {
  return (
    <ol aria-label="Steps" className={styles.steps}>
      {labels.map((label, index) => {
        const name = index === at ? state : index < at ? "done" : "waiting";
        const [tone, Icon] = LOOKS[name];
        return (
          <li key={label} data-tone={tone} data-state={name}>
            <Icon role="img" aria-hidden={false} aria-label={name} />
            {label}
          </li>
        );
      })}
    </ol>
  );
}
