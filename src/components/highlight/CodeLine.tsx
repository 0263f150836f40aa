import type { ReactNode } from "react";
import { classes } from "../classes.ts";
import styles from "./CodeLine.module.css";
import { type Span, segments } from "./segments.ts";
import type { Token } from "./tokens.ts";

interface Props {
  text: string;
  tokens?: Token[];
  /** Other spans to style on top of the syntax colours, such as changed words. */
  layers?: Span[][];
}

/** One line of code in colour, with invisible characters shown by their code points. */
export function CodeLine({ text, tokens = [], layers = [] }: Props): ReactNode {
  const colours = tokens.map(({ start, end, kind }) => ({ start, end, className: styles[kind] ?? "" }));
  return segments(text, [colours, ...layers]).map(({ start, text, className, invisible }) => {
    if (invisible) {
      return (
        <span key={start} className={classes(styles.invisible, className)} role="img" aria-label={invisible}>
          <span hidden>{text}</span>
        </span>
      );
    }
    return className ? (
      <span key={start} className={className}>
        {text}
      </span>
    ) : (
      text
    );
  });
}
