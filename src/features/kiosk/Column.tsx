// One column of the wall. It shows as many request cards as fit, and pages through the rest.

import { Check, CircleDot, CircleX, Hourglass, TriangleAlert } from "lucide-react";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { UserText } from "../../components/UserText.tsx";
import { directionOf } from "../../domain/text/direction.ts";
import { plural } from "../../domain/text/plural.ts";
import { type Card, COLUMNS, type ColumnId, pageOf } from "../../domain/wall/board.ts";
import { shortDuration, type WorkingHours } from "../../domain/wall/workingHours.ts";
import styles from "./Column.module.css";

/** A card's height in em: two lines of summary, one line of details, and the gap below. */
const CARD_HEIGHT = 4.7;

const TONES: Record<ColumnId, string> = { review: "accent", work: "warn", ready: "good", landed: "neutral" };

interface ColumnProps {
  id: ColumnId;
  cards: Card[];
  partial: boolean;
  turns: number;
  threshold: number;
  hours?: WorkingHours;
}

/** Why an approved request cannot land yet. It takes the second line of the summary. */
function Hold({ failedChecks, openDependencies }: Card): ReactNode {
  if (failedChecks.length > 0) {
    return (
      <p className={styles.hold} data-tone="bad">
        <CircleX /> Failed: <UserText>{failedChecks.join(", ")}</UserText>
      </p>
    );
  }
  return (
    openDependencies.length > 0 && (
      <p className={styles.hold} data-tone="warn">
        <Hourglass /> Waits for {openDependencies.map((id) => `#${id}`).join(", ")}
      </p>
    )
  );
}

function RequestCard({
  card,
  landed,
  hours,
}: {
  card: Card;
  landed: boolean;
  hours?: WorkingHours;
}): ReactNode {
  const { row, since, waited, overdue } = card;
  return (
    <li className={styles.card} data-overdue={overdue}>
      <p dir={directionOf(row.summary)}>{row.summary}</p>
      <Hold {...card} />
      <div>
        <span className={styles.author}>
          #{row.id} <UserText>{row.author}</UserText>
        </span>
        {row.shipIts > 0 && (
          <span role="img" aria-label={plural(row.shipIts, "Ship It")} data-tone="good">
            <Check />
            {row.shipIts}
          </span>
        )}
        {row.openIssues > 0 && (
          <span role="img" aria-label={plural(row.openIssues, "open issue")} data-tone="warn">
            <CircleDot />
            {row.openIssues}
          </span>
        )}
        <strong>
          {overdue && <TriangleAlert role="img" aria-label="Overdue" />}
          {landed
            ? new Date(since).toLocaleTimeString(undefined, { timeStyle: "short" })
            : shortDuration(waited, hours)}
        </strong>
      </div>
    </li>
  );
}

export function Column({ id, cards, partial, turns, threshold, hours }: ColumnProps): ReactNode {
  const list = useRef<HTMLUListElement>(null);
  const [perPage, setPerPage] = useState(1);
  useLayoutEffect(() => {
    const element = list.current;
    if (!element) return;
    const measure = (): void => {
      const em = Number.parseFloat(getComputedStyle(element).fontSize);
      setPerPage(Math.max(1, Math.floor(element.clientHeight / (CARD_HEIGHT * em)) || 1));
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  const { items, page, pages } = pageOf(cards, perPage, turns);
  const overdue = cards.filter((card) => card.overdue).length;
  const more = partial ? "+" : "";
  return (
    <section aria-label={COLUMNS[id]} className={styles.column} data-tone={TONES[id]}>
      <h2>
        {COLUMNS[id]} <b>{cards.length.toLocaleString() + more}</b>
      </h2>
      <ul ref={list} style={{ gridTemplateRows: `repeat(${perPage}, minmax(0, 1fr))` }}>
        {items.map((card) => (
          <RequestCard key={card.row.id} card={card} landed={id === "landed"} hours={hours} />
        ))}
      </ul>
      <p className={styles.foot}>
        <strong>{overdue > 0 && `${overdue}${more} over ${shortDuration(threshold, hours)}`}</strong>
        {pages > 1 && `Page ${page} of ${pages}`}
      </p>
    </section>
  );
}
