// The wall's chart of how many requests are waiting for each reviewer.

import type { ReactNode } from "react";
import { type Board, pageOf } from "../../domain/wall/board.ts";
import styles from "./Figures.module.css";

const PER_PAGE = 8;

export function ReviewerLoad({
  load,
  partial,
  turns,
}: {
  load: Board["load"];
  partial: boolean;
  turns: number;
}): ReactNode {
  const { items, page, pages } = pageOf(load, PER_PAGE, turns);
  const most = Math.max(1, ...load.map(({ count }) => count));
  return (
    <section aria-label="Load by reviewer" className={styles.figure}>
      <header>
        <h2>Waiting for review by</h2>
        {pages > 1 && `Page ${page} of ${pages}`}
      </header>
      <ul className={styles.load}>
        {items.map(({ name, count, overdue }) => (
          <li key={name ?? ""}>
            <span>{name ?? <i>a group only</i>}</span>
            <span className={styles.bar}>
              <span data-tone="bad" style={{ width: `${(100 * overdue) / most}%` }} />
              <span data-tone="accent" style={{ width: `${(100 * (count - overdue)) / most}%` }} />
            </span>
            <b>
              {count}
              {partial && "+"}
            </b>
          </li>
        ))}
        {load.length === 0 && <li>Nobody</li>}
      </ul>
    </section>
  );
}
