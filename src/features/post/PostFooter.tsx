import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import type { Posting, Progress } from "../../queries/post/usePosting.ts";
import { explainError } from "../../workflows/explainError.ts";
import styles from "./Post.module.css";

interface PostFooterProps {
  posting: Omit<Posting, "start">;
  /** The buttons, which give way to the progress while a post is under way. */
  children: ReactNode;
}

export function PostFooter({ posting: { error, progress, cancel }, children }: PostFooterProps): ReactNode {
  return (
    <footer className={styles.actions}>
      {error && (
        <Notice tone="bad">
          <span className={styles.lines}>{explainError(error)}</span>
        </Notice>
      )}
      {progress ? (
        <PostProgress progress={progress} onCancel={cancel} />
      ) : (
        <div className={styles.buttons}>{children}</div>
      )}
    </footer>
  );
}

function PostProgress({ progress, onCancel }: { progress: Progress; onCancel: () => void }): ReactNode {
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
