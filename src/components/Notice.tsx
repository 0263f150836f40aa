import type { ReactNode } from "react";
import type { Tone } from "./Badge.tsx";
import { classes } from "./classes.ts";
import styles from "./Notice.module.css";

interface NoticeProps {
  tone?: Tone;
  icon?: ReactNode;
  /** Buttons, at the end of the line. */
  actions?: ReactNode;
  /** From edge to edge, as under the top bar. */
  banner?: boolean;
  children: ReactNode;
}

/** A line that says what happened and what to do. A bad one interrupts a screen reader. */
export function Notice({ tone = "neutral", icon, actions, banner, children }: NoticeProps): ReactNode {
  return (
    <div
      role={tone === "bad" ? "alert" : "status"}
      data-tone={tone}
      className={classes(styles.notice, banner && styles.banner)}
    >
      {icon}
      <div className={styles.text}>{children}</div>
      {actions && <div className={styles.actions}>{actions}</div>}
    </div>
  );
}
