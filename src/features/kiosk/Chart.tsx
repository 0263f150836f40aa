// The wall's bar chart of requests opened and landed on each of the last 14 days.

import type { ReactNode } from "react";
import type { Board } from "../../domain/wall/board.ts";
import styles from "./Figures.module.css";

type Series = "opened" | "landed";

const SERIES: Series[] = ["opened", "landed"];

export function Chart({ days }: { days: Board["days"] }): ReactNode {
  const most = Math.max(1, ...days.flatMap((day) => [day.opened, day.landed]));
  const partial = days.some((day) => day.partial);
  const total = (series: Series): string =>
    days.reduce((sum, day) => sum + day[series], 0).toLocaleString() + (partial ? "+" : "");
  return (
    <section aria-label="Last two weeks" className={styles.figure}>
      <header>
        <h2>Last two weeks{partial && " (partial)"}</h2>
        {SERIES.map((series) => (
          <span key={series} className={styles.legend}>
            <span className={styles[series]} />
            {total(series)} {series}
          </span>
        ))}
      </header>
      <div className={styles.chart}>
        {days.map((day) => {
          const date = new Date(day.day);
          const figures = `${day.opened} opened, ${day.landed} landed${day.partial ? ", or more" : ""}`;
          return (
            <div
              key={day.day}
              role="img"
              aria-label={`${date.toLocaleDateString(undefined, { month: "long", day: "numeric" })}: ${figures}`}
            >
              {SERIES.map((series) => (
                <span
                  key={series}
                  className={styles[series]}
                  hidden={day[series] === 0}
                  style={{ height: `${(100 * day[series]) / most}%` }}
                />
              ))}
              <small>{day.partial ? "?" : date.getDate()}</small>
            </div>
          );
        })}
      </div>
    </section>
  );
}
