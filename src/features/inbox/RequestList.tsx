import { useNavigate } from "@tanstack/react-router";
import { type CSSProperties, type ReactNode, useEffect, useRef } from "react";
import { useIsPrinting } from "../../components/printing.ts";
import { useRowsInView } from "../../components/scroll/useRowsInView.ts";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import type { Row } from "../../domain/requests/row.ts";
import { requestLink } from "../../widgets/links.ts";
import type { Content, Group } from "./content.ts";
import { LINE_HEIGHT, type Line, scrollTopFor } from "./lines.ts";
import styles from "./RequestList.module.css";
import { RequestRow } from "./RequestRow.tsx";
import { SectionCount } from "./SectionCount.tsx";
import { useCursor } from "./useCursor.ts";
import { useListPlace } from "./useListPlace.ts";
import { usePrefetch } from "./usePrefetch.ts";
import type { RowActions } from "./useRowActions.tsx";
import { useRowDetails } from "./useRowDetails.ts";
import type { Selection } from "./useSelection.ts";
import type { ViewState } from "./viewState.ts";

interface RequestListProps {
  lines: Line[];
  content: Content;
  memory: ViewState;
  selection: Selection;
  actions: RowActions;
  /** Returns the newest version of a row that polling the server has found. */
  latest: (row: Row) => Row;
  onNearEnd?: () => void;
  /** Below the last line. */
  children: ReactNode;
}

/**
 * More rows are loaded this many lines before the end. It is small so that most screens need only the first
 * page.
 */
const LINES_AHEAD = 8;
const OVERSCAN = 4;

/** A line's position within its group, below the group's heading if there is one. */
function lineBox({ group, position }: Line): CSSProperties {
  return { top: (group.headed ? position : position - 1) * LINE_HEIGHT, height: LINE_HEIGHT };
}

function groupBox(group: Group, firstLine: number): CSSProperties {
  return {
    top: firstLine * LINE_HEIGHT,
    minHeight: (group.entries.length + (group.headed ? 1 : 0)) * LINE_HEIGHT,
  };
}

export function RequestList({
  lines,
  content,
  memory,
  selection,
  actions,
  latest,
  onNearEnd,
  children,
}: RequestListProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const navigate = useNavigate();
  const pointAt = usePrefetch();
  useListPlace(scroller, lines, memory);
  const { first, count } = useRowsInView(scroller, LINE_HEIGHT, scrollTopFor(lines, memory.place));
  const cursor = useCursor(scroller, lines, memory);
  const current = lines[cursor.index];

  useRowDetails(
    lines.slice(first, first + count).flatMap(({ entry }) => (entry ? latest(entry.row) : [])),
    content,
  );

  const isNearEnd = first + count >= lines.length - LINES_AHEAD;
  useEffect(() => {
    if (isNearEnd) onNearEnd?.();
  }, [isNearEnd, onNearEnd]);

  const currentRow = current?.entry?.row;
  const targets = selection.rows.length > 0 ? selection.rows : currentRow ? [currentRow] : [];
  useShortcuts({
    "inbox.next": () => cursor.move(1, first),
    "inbox.previous": () => cursor.move(-1, first),
    "inbox.open": currentRow && (() => navigate(requestLink(currentRow.id))),
    "inbox.select": current && (() => selection.toggle(current)),
    "inbox.selectAll": selection.all,
    "inbox.selectNone": selection.rows.length > 0 && selection.clear,
    ...Object.fromEntries(actions.of(targets.map(latest)).map(({ shortcut, run }) => [shortcut, run])),
  });

  const nearbyIndexes = Array.from(
    { length: count + 2 * OVERSCAN },
    (_, offset) => first - OVERSCAN + offset,
  );
  const drawn = useIsPrinting() ? lines.keys() : nearbyIndexes;
  const mounted = new Map<Group, Line[]>();
  // The cursor's row may have the focus, so it stays mounted even when it is out of view.
  for (const index of [...new Set([...drawn, cursor.index])].sort((a, b) => a - b)) {
    const line = lines[index];
    if (line) mounted.set(line.group, [...(mounted.get(line.group) ?? []), line]);
  }

  const renderRequest = (line: Line): ReactNode => {
    if (!line.entry) return null;
    const row = latest(line.entry.row);
    return (
      <li
        key={line.key}
        style={lineBox(line)}
        aria-posinset={line.position}
        aria-setsize={line.group.entries.length}
        aria-current={line === current || undefined}
        onFocus={() => {
          cursor.set(line);
          pointAt(row.id);
        }}
        onPointerMove={() => pointAt(row.id)}
        onPointerLeave={() => pointAt(undefined)}
      >
        <RequestRow
          row={row}
          reason={line.entry.reason}
          continuesStack={line.entry.continuesStack}
          urgent={line.group.id === "turn"}
          starred={actions.starred.has(row.id)}
          selected={selection.has(row.id)}
          current={line === current}
          menu={actions.of([row])}
          onSelect={(withRange) => selection.toggle(line, withRange)}
        />
      </li>
    );
  };

  return (
    <div ref={scroller} className={styles.scroller}>
      <div className={styles.lines} style={{ minHeight: lines.length * LINE_HEIGHT }}>
        {[...mounted].map(([group, own]) => (
          <section
            key={group.id}
            aria-label={group.title}
            style={groupBox(
              group,
              lines.findIndex((line) => line.group === group),
            )}
          >
            {group.headed && (
              <h2 style={{ height: LINE_HEIGHT }}>
                {group.title}{" "}
                <span>
                  {group.entries.length > 0 ? (
                    <SectionCount count={group.entries.length} partial={group.partial} />
                  ) : group.partial ? (
                    "Nothing so far"
                  ) : (
                    "Nothing here"
                  )}
                </span>
              </h2>
            )}
            <ul>{own.map(renderRequest)}</ul>
          </section>
        ))}
      </div>
      {children}
    </div>
  );
}
