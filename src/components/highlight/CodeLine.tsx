import type { ReactNode } from "react";
import { classes } from "../classes.ts";
import styles from "./CodeLine.module.css";
import { rightToLeftPhrases } from "./rightToLeft.ts";
import { type Segment, type Span, segments } from "./segments.ts";
import type { Token } from "./tokens.ts";

interface Props {
  text: string;
  tokens?: Token[];
  /** Other spans to style on top of the syntax colours, such as changed words. */
  layers?: Span[][];
}

function renderSegment({ start, text, className, invisible }: Segment): ReactNode {
  if (invisible) {
    return (
      <span
        key={start}
        dir="ltr"
        className={classes(styles.invisible, className)}
        role="img"
        aria-label={invisible}
      >
        <span hidden>{text}</span>
      </span>
    );
  }
  return className.trim() ? (
    <span key={start} className={className}>
      {text}
    </span>
  ) : (
    text
  );
}

/**
 * One line of code in colour, or a path. Invisible characters are shown by their code points. Each
 * right-to-left phrase is isolated, so that it reads correctly and cannot reorder the code around it.
 */
export function CodeLine({ text, tokens = [], layers = [] }: Props): ReactNode {
  const colours = tokens.map(({ start, end, kind }) => ({ start, end, className: styles[kind] ?? "" }));
  const phrases = rightToLeftPhrases(text, tokens).map((phrase) => ({ ...phrase, className: "" }));
  const pieces = segments(text, [colours, ...layers, phrases]);
  let next = 0;
  const renderUpTo = (end: number): ReactNode[] => {
    const first = next;
    while ((pieces[next]?.start ?? end) < end) next++;
    return pieces.slice(first, next).map(renderSegment);
  };
  return [
    ...phrases.flatMap(({ start, end }) => [
      ...renderUpTo(start),
      <bdi key={start} dir="rtl">
        {renderUpTo(end)}
      </bdi>,
    ]),
    ...renderUpTo(text.length),
  ];
}
