import type { ReactNode } from "react";
import styles from "./Land.module.css";

/** Shows a shell command that wraps only at spaces. By default a browser would also break it at hyphens. */
export function Command({ text }: { text: string }): ReactNode {
  return (
    <code className={styles.command}>
      {[...text.matchAll(/\S+ */g)].map(({ 0: word, index }) => (
        <span key={index}>{word}</span>
      ))}
    </code>
  );
}
