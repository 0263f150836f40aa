import type { ReactNode } from "react";
import styles from "./Land.module.css";

/** A command that wraps only between its words, though a browser would also break one at a hyphen. */
export function Command({ text }: { text: string }): ReactNode {
  return (
    <code className={styles.command}>
      {[...text.matchAll(/\S+ */g)].map(({ 0: word, index }) => (
        <span key={index}>{word}</span>
      ))}
    </code>
  );
}
