import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./EmptyState.module.css";

interface EmptyStateProps {
  icon: ReactNode;
  title: string;
  /** What to do next. */
  children?: ReactNode;
  actions?: ReactNode;
}

/** Fills the place of content that is empty, denied or failed. */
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

/** Shows only after a moment, so that a quick load never flashes. */
export function Loading({ children = "Loading…" }: { children?: ReactNode }): ReactNode {
  return (
    <div role="status" className={styles.loading}>
      <LoaderCircle />
      {children}
    </div>
  );
}
