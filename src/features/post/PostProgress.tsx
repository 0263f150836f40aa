import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import type { Progress } from "../../queries/post/usePosting.ts";
import styles from "./Post.module.css";

export function PostProgress({
  progress,
  onCancel,
}: {
  progress: Progress;
  onCancel: () => void;
}): ReactNode {
  const { steps, current } = progress;
  return (
    <div className={styles.buttons}>
      <div className={styles.progress}>
        <span role="status">{steps[current]}</span>
        <progress aria-label="Posting" max={steps.length} value={current || undefined} />
      </div>
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  );
}
