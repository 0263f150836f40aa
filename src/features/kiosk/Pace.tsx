// The wall's medians for the whole team: how long a first review takes, and how long landing does.

import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { plural } from "../../domain/text/plural.ts";
import type { Board } from "../../domain/wall/board.ts";
import { type Comparison, type Median, PERIOD_DAYS } from "../../domain/wall/pace.ts";
import { shortDuration, type WorkingHours } from "../../domain/wall/workingHours.ts";
import styles from "./Figures.module.css";

interface FigureProps extends Comparison {
  label: string;
  hours?: WorkingHours;
}

function Figure({ label, current, previous, hours }: FigureProps): ReactNode {
  const text = (median?: Median): string => {
    if (!median) return "?";
    return median.time === undefined ? "–" : shortDuration(median.time, hours);
  };
  const change = text(current) === text(previous) ? 0 : Number(current?.time) - Number(previous?.time);
  return (
    <li>
      <span>{label}</span>{" "}
      <b>
        {text(current)}
        {change < 0 && <ArrowDown role="img" aria-label="quicker" data-tone="good" />}
        {change > 0 && <ArrowUp role="img" aria-label="slower" data-tone="warn" />}
      </b>{" "}
      <small>
        {current ? plural(current.count, "request") : "not all loaded"}
        {previous?.count !== 0 && `, was ${text(previous)}`}
      </small>
    </li>
  );
}

export function Pace({ pace, hours }: { pace: Board["pace"]; hours?: WorkingHours }): ReactNode {
  return (
    <section aria-label="Median times" className={styles.figure}>
      <header>
        <h2>Median from posting</h2>
        last {PERIOD_DAYS} days
      </header>
      <ul className={styles.pace}>
        <Figure label="to first review" {...pace.firstReview} hours={hours} />
        <Figure label="to landing" {...pace.landing} hours={hours} />
      </ul>
    </section>
  );
}
