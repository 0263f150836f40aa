import { CircleAlert, OctagonX } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import styles from "./Problem.module.css";

/** Shows an error with its line breaks, because it may list files or quote a hook's output. */
export function Problem({ text, onRetry }: { text: string; onRetry?: () => void }): ReactNode {
  const retry = onRetry && (
    <Button small onClick={onRetry}>
      Check again
    </Button>
  );
  return (
    <Notice tone="bad" icon={<OctagonX />} actions={retry}>
      <p className={styles.lines}>{text}</p>
    </Notice>
  );
}

export function Warnings({ texts }: { texts: string[] }): ReactNode {
  return [...new Set(texts)].map((text) => (
    <Notice key={text} tone="warn" icon={<CircleAlert />}>
      {text}
    </Notice>
  ));
}
