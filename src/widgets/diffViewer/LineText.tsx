import { type ReactNode, useMemo } from "react";
import { CodeLine } from "../../components/highlight/CodeLine.tsx";
import type { Span } from "../../components/highlight/segments.ts";
import type { Token } from "../../components/highlight/tokens.ts";
import type { DiffLine } from "../../domain/diff/patch.ts";
import { changedWords } from "../../domain/diff/words.ts";
import styles from "./Line.module.css";

export const SIGNS = { same: "", added: "+", removed: "−" };

interface LineTextProps {
  line: DiffLine;
  /** The line's text, or the part of it that is shown. */
  text: string;
  partner?: DiffLine;
  tokens?: Token[];
  marks?: Span[];
}

/** A line's code. It marks the words that differ from `partner`, the matching line on the other side. */
export function LineText({ line, text, partner, tokens, marks = [] }: LineTextProps): ReactNode {
  const words = useMemo(() => {
    if (!partner || line.kind === "same") return [];
    const ranges =
      line.kind === "added"
        ? changedWords(partner.text, line.text).new
        : changedWords(line.text, partner.text).old;
    return ranges.map((range) => ({ ...range, className: styles.word ?? "" }));
  }, [line, partner]);
  return (
    <code className={styles.code}>
      <CodeLine text={text} tokens={tokens} layers={[words, marks]} />
    </code>
  );
}
