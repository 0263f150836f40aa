import type { ReactNode } from "react";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import type { Span } from "../../components/highlight/segments.ts";
import type { Token } from "../../components/highlight/tokens.ts";
import type { LineChange } from "../../domain/diff/lineChange.ts";
import styles from "./Line.module.css";

export const SIGNS = { same: "", added: "+", removed: "−" };

interface LineTextProps {
  /** The line's text, or the part of it that is shown. */
  text: string;
  change?: LineChange;
  tokens?: Token[];
  marks?: Span[];
}

/** A line's code. It marks the words or the indentation that changed. */
export function LineText({ text, change, tokens, marks = [] }: LineTextProps): ReactNode {
  const className = (change?.only ? styles.indentation : styles.word) ?? "";
  const words = change?.ranges.map((range) => ({ ...range, className })) ?? [];
  return (
    <code className={styles.code}>
      <CodeLine text={text} tokens={tokens} layers={[words, marks]} />
    </code>
  );
}
