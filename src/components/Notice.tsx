import type { ReactNode } from "react";
import type { Tone } from "./Badge.tsx";
import { classes } from "./classes.ts";
import styles from "./Notice.module.css";

interface NoticeProps {
  tone?: Tone;
  icon?: ReactNode;
  /** Buttons, at the end of the line. */
  actions?: ReactNode;
  /** Spans the full width, like the banners under the top bar. */
  banner?: boolean;
  children: ReactNode;
}

/**
 * A message that says what happened and what to do. With the "bad" tone, screen readers announce it at once.
 */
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
