import { useQuery } from "@tanstack/react-query";
import { Link } from "@tanstack/react-router";
import { Check, CircleDot, Ellipsis, History, Users } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../components/Badge.tsx";
import { Menu, type MenuItem } from "../../components/Menu.tsx";
import { Time } from "../../components/Time.tsx";
import { useStore } from "../../components/useStore.ts";
import { hiddenStateOf, isUnread } from "../../domain/attention/marks.ts";
import { displayName } from "../../domain/person.ts";
import { type DiffSize, detailsKey, hasDetails, sizeKey } from "../../domain/requests/details.ts";
import { CLOSED_LABELS, type Row } from "../../domain/requests/row.ts";
import { directionOf, isolate } from "../../domain/text/direction.ts";
import { formatCount, plural } from "../../domain/text/plural.ts";
import { iso } from "../../domain/time.ts";
import { hiddenMarks, readMarks } from "../../queries/inbox/marks.ts";
import { diffSizes, rowDetails } from "../../queries/inbox/rowDetails.ts";
import { me } from "../../queries/session.ts";
import { requestLink } from "../../widgets/links.ts";
import { PersonAvatar, useKnownPerson } from "../../widgets/people/PersonAvatar.tsx";
import { StarToggle } from "../../widgets/request/StarButton.tsx";
import styles from "./RequestRow.module.css";

interface RequestRowProps {
  row: Row;
  reason?: string;
  continuesStack?: boolean;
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
    <span className={styles.reviewers}>
      {names && <span className="visually-hidden">Reviewers: {names}</span>}
      {row.groups[0] && (
        <span className={styles.group} data-card={`group ${row.groups[0]}`} aria-hidden>
          <Users />
          <span>{row.groups[0]}</span>
        </span>
      )}
      {row.people.slice(0, SHOWN_REVIEWERS).map((name) => (
        <PersonAvatar key={name} username={name} hasCard />
      ))}
      {more > 0 && (
        <span title={`Reviewers: ${names}`} aria-hidden>
          +{more}
        </span>
      )}
    </span>
  );
}

function Count({
  count,
  noun,
  remark = "",
  tone,
  icon,
}: {
  count: number;
  noun: string;
  remark?: string;
  tone: string;
  icon: ReactNode;
}): ReactNode {
  const label = plural(count, noun) + remark;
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

function Size({ files, added, removed = 0 }: DiffSize): ReactNode {
  const filesText = plural(files, "file");
  if (added === undefined || added + removed === 0) return filesText;
  const label = `${filesText}, ${plural(added, "line")} added, ${formatCount(removed)} removed`;
  return (
    <span role="img" aria-label={label} title={label}>
      +{formatCount(added)} −{formatCount(removed)}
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
      {row.status === "pending" && row.dependsOn && (
        <Badge title={`Depends on #${row.dependsOn.join(", #")}`}>
          on #{row.dependsOn[0]}
          {row.dependsOn.length > 1 && "…"}
        </Badge>
      )}
      {hidden && <Badge>{hidden === "muted" ? "Muted" : "Archived"}</Badge>}
    </>
  );
}

export function RequestRow({
  row,
  reason,
  continuesStack,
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
  const author = useKnownPerson(row.author);
  const details = useQuery(rowDetails.valueQuery(hasDetails(row) ? detailsKey(row) : "")).data;
  const size = useQuery(diffSizes.valueQuery(sizeKey(row.id, row.revision ?? details?.revision))).data;
  const failedChecks = details?.failedChecks ?? [];
  const bugs = row.bugs.length > 0 ? `${row.bugs.length > 1 ? "bugs" : "bug"} ${row.bugs.join(", ")}` : "";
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
      <span className={styles.title} data-continues-stack={continuesStack}>
        <Link {...requestLink(row.id)} dir={directionOf(row.summary)}>
          {row.summary || "(no summary)"}
        </Link>
        <State row={row} reason={reason} />
        {failedChecks.length > 0 && (
          <Badge tone="bad" title={failedChecks.join(", ")}>
            {plural(failedChecks.length, "check")} failed
          </Badge>
        )}
      </span>
      <span className={styles.origin}>
        <bdi data-card={`request ${row.id}`}>#{row.id}</bdi> ·{" "}
        <bdi data-card={`user ${row.author}`}>{displayName(author)}</bdi>
        <span>{[row.repository?.name, row.branch, bugs].map((part) => part && ` · ${isolate(part)}`)}</span>
      </span>
      {reason && (
        <span className={styles.reason} data-urgent={urgent} title={reason}>
          {reason}
        </span>
      )}
      <Reviewers row={row} />
      <span className={styles.counts}>
        <span className={styles.size}>{size && <Size {...size} />}</span>
        {details?.isShipItStale ? (
          <Count
            count={row.shipIts}
            noun="Ship It"
            remark=", from before the newest revision"
            tone="neutral"
            icon={<History />}
          />
        ) : (
          <Count count={row.shipIts} noun="Ship It" tone="good" icon={<Check />} />
        )}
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
