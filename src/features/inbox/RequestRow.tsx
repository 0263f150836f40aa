import { Link } from "@tanstack/react-router";
import { Check, CircleDot, Ellipsis, Users } from "lucide-react";
import type { ReactNode } from "react";
import { Avatar } from "../../components/Avatar.tsx";
import { Badge } from "../../components/Badge.tsx";
import { Menu, type MenuItem } from "../../components/Menu.tsx";
import { Time } from "../../components/Time.tsx";
import { useStore } from "../../components/useStore.ts";
import { hiddenStateOf, isUnread } from "../../domain/attention/marks.ts";
import { CLOSED_LABELS, type Row } from "../../domain/requests/row.ts";
import { directionOf, isolate } from "../../domain/text/direction.ts";
import { plural } from "../../domain/text/plural.ts";
import { iso } from "../../domain/time.ts";
import { hiddenMarks, readMarks } from "../../queries/inbox/marks.ts";
import { me } from "../../queries/session.ts";
import { requestLink } from "../../widgets/links.ts";
import { StarToggle } from "../../widgets/request/StarButton.tsx";
import styles from "./RequestRow.module.css";

interface RequestRowProps {
  row: Row;
  reason?: string;
  urgent: boolean;
  starred: boolean;
  selected: boolean;
  /** Only the cursor's row has its controls in the tab order. */
  current: boolean;
  menu: MenuItem[];
  onSelect: (withRange: boolean) => void;
}

const SHOWN_REVIEWERS = 3;

function Reviewers({ row }: { row: Row }): ReactNode {
  const names = [...row.people, ...row.groups].join(", ");
  const more = Math.max(0, row.people.length - SHOWN_REVIEWERS) + Math.max(0, row.groups.length - 1);
  return (
    <span className={styles.reviewers} title={names && `Reviewers: ${names}`}>
      {names && <span className="visually-hidden">Reviewers: {names}</span>}
      {row.groups[0] && (
        <span className={styles.group} aria-hidden>
          <Users />
          <span>{row.groups[0]}</span>
        </span>
      )}
      {row.people.slice(0, SHOWN_REVIEWERS).map((name) => (
        <Avatar key={name} name={name} />
      ))}
      {more > 0 && <span aria-hidden>+{more}</span>}
    </span>
  );
}

function Count({
  count,
  noun,
  tone,
  icon,
}: {
  count: number;
  noun: string;
  tone: string;
  icon: ReactNode;
}): ReactNode {
  const label = plural(count, noun);
  return (
    <span className={styles.count} data-tone={tone}>
      {count > 0 && (
        <span role="img" aria-label={label} title={label}>
          {icon}
          {count}
        </span>
      )}
    </span>
  );
}

function State({ row, reason }: Pick<RequestRowProps, "row" | "reason">): ReactNode {
  const hidden = hiddenStateOf(row, useStore(hiddenMarks));
  const state = { ...CLOSED_LABELS, pending: row.published ? "" : "Draft" }[row.status];
  return (
    <>
      {state && state !== reason && (
        <Badge tone={row.status === "submitted" ? "good" : "neutral"}>{state}</Badge>
      )}
      {hidden && <Badge>{hidden === "muted" ? "Muted" : "Archived"}</Badge>}
    </>
  );
}

export function RequestRow({
  row,
  reason,
  urgent,
  starred,
  selected,
  current,
  menu,
  onSelect,
}: RequestRowProps): ReactNode {
  const username = me();
  const marks = useStore(readMarks);
  const unread = username !== undefined && isUnread(row, username, marks);
  const tabIndex = current ? 0 : -1;
  return (
    <div className={styles.row} data-current={current} data-selected={selected} data-unread={unread}>
      {unread && <span role="img" aria-label="Unread" title="Unread activity" className={styles.unread} />}
      {username && (
        <span className={styles.controls}>
          <input
            type="checkbox"
            aria-label={`Select #${row.id}`}
            tabIndex={tabIndex}
            checked={selected}
            onChange={({ nativeEvent }) =>
              onSelect(nativeEvent instanceof MouseEvent && nativeEvent.shiftKey)
            }
          />
          <StarToggle row={row} starred={starred} tabIndex={tabIndex} />
        </span>
      )}
      <span className={styles.title}>
        <Link {...requestLink(row.id)} dir={directionOf(row.summary)}>
          {row.summary || "(no summary)"}
        </Link>
        <State row={row} reason={reason} />
      </span>
      <span className={styles.origin}>
        #{row.id} · <bdi>{row.author}</bdi>
        <span>{[row.repository?.name, row.branch].map((part) => part && ` · ${isolate(part)}`)}</span>
      </span>
      {reason && (
        <span className={styles.reason} data-urgent={urgent} title={reason}>
          {reason}
        </span>
      )}
      <Reviewers row={row} />
      <span className={styles.counts}>
        <Count count={row.shipIts} noun="Ship It" tone="good" icon={<Check />} />
        <Count count={row.openIssues} noun="open issue" tone="warn" icon={<CircleDot />} />
      </span>
      <Time className={styles.age} value={iso(row.updated)} />
      {username && (
        <span className={styles.menu}>
          <Menu
            variant="quiet"
            icon={<Ellipsis />}
            label={`Actions for #${row.id}`}
            tabIndex={tabIndex}
            items={menu}
          />
        </span>
      )}
    </div>
  );
}
