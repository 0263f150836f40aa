import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./EmptyState.module.css";

interface EmptyStateProps {
  icon: ReactNode;
  title: string;
  /** Tells the user what to do next. */
  children?: ReactNode;
  actions?: ReactNode;
}

/** Shown in place of content that is empty, forbidden or failed to load. */
export function EmptyState({ icon, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className={styles.empty}>
      <span className={styles.icon}>{icon}</span>
      <h2>{title}</h2>
      {children && <p>{children}</p>}
      {actions && <div className={styles.actions}>{actions}</div>}
    </div>
  );
}

/** A spinner that appears after a short delay, so that it does not flash during a quick load. */
export function Loading({ children = "Loading…" }: { children?: ReactNode }): ReactNode {
  return (
    <div role="status" className={styles.loading}>
      <LoaderCircle />
      {children}
    </div>
  );
}
