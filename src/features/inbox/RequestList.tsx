import { useNavigate } from "@tanstack/react-router";
import { defaultRangeExtractor, useVirtualizer, type VirtualItem } from "@tanstack/react-virtual";
import { type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import type { Row } from "../../domain/requests/row.ts";
import type { Group } from "./content.ts";
import { LINE_HEIGHT, type Line, placeAt, scrollTopFor, stepFrom } from "./lines.ts";
import type { Memory } from "./memory.ts";
import styles from "./RequestList.module.css";
import { RequestRow } from "./RequestRow.tsx";
import { usePrefetch } from "./usePrefetch.ts";
import type { RowActions } from "./useRowActions.tsx";
import type { Selection } from "./useSelection.ts";

interface RequestListProps {
  lines: Line[];
  memory: Memory;
  selection: Selection;
  actions: RowActions;
  /** A row as the latest news has it. */
  latest: (row: Row) => Row;
  onNearEnd?: () => void;
  /** Below the last line. */
  children: ReactNode;
}

/** About a screenful, which leaves the next page time to arrive. */
const LINES_AHEAD = 15;

export function RequestList({
  lines,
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
  const [cursorKey, setCursorKey] = useState(memory.cursor);
  const lastCursor = useRef(-1);
  let cursor = cursorKey ? lines.findIndex(({ key }) => key === cursorKey) : -1;
  // When the cursor's request leaves the list, the one that takes its place has it.
  if (cursor < 0 && lastCursor.current >= 0) {
    const heir = stepFrom(lines, lastCursor.current - 1, 1) ?? stepFrom(lines, lines.length, -1);
    cursor = heir ? lines.indexOf(heir) : -1;
  }
  const current = lines[cursor];
  useLayoutEffect(() => {
    lastCursor.current = cursor;
    memory.cursor = current?.key;
    setCursorKey(current?.key);
  }, [cursor, current?.key, memory]);

  const virtualizer = useVirtualizer({
    count: lines.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => LINE_HEIGHT,
    initialOffset: () => scrollTopFor(lines, memory.place),
    overscan: 6,
    // The cursor's row may hold the focus.
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), cursor])]
        .filter((index) => index >= 0)
        .sort((a, b) => a - b),
  });

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const top = scrollTopFor(lines, memory.place);
    // A scroll that has not been reported yet is kept.
    if (top !== memory.place.top)
      element.scrollTop += top - (virtualizer.scrollOffset === top ? top : memory.place.top);
    memory.place = placeAt(lines, element.scrollTop);
  }, [lines, memory, virtualizer]);

  const isNearEnd = (virtualizer.range?.endIndex ?? 0) >= lines.length - LINES_AHEAD;
  useEffect(() => {
    if (isNearEnd) onNearEnd?.();
  }, [isNearEnd, onNearEnd]);

  const focusNext = useRef(false);
  const move = (step: 1 | -1): void => {
    const line = current
      ? stepFrom(lines, cursor, step)
      : stepFrom(lines, (virtualizer.range?.startIndex ?? 0) - 1, 1);
    focusNext.current = line !== undefined;
    if (line) setCursorKey(line.key);
  };
  useLayoutEffect(() => {
    if (!focusNext.current) return;
    focusNext.current = false;
    const item = scroller.current?.querySelector("[aria-current]");
    item?.querySelector("a")?.focus({ preventScroll: true });
    item?.scrollIntoView({ block: "nearest" });
  });

  const currentRow = current?.entry?.row;
  const targets = selection.rows.length > 0 ? selection.rows : currentRow ? [currentRow] : [];
  useShortcuts({
    "inbox.next": () => move(1),
    "inbox.previous": () => move(-1),
    "inbox.open": currentRow && (() => navigate({ to: "/r/$id/", params: { id: String(currentRow.id) } })),
    "inbox.select": current && (() => selection.toggle(current)),
    "inbox.selectAll": selection.all,
    "inbox.selectNone": selection.rows.length > 0 && selection.clear,
    ...Object.fromEntries(actions.of(targets.map(latest)).map(({ shortcut, run }) => [shortcut, run])),
  });

  const inView = new Map<Group, VirtualItem[]>();
  for (const item of virtualizer.getVirtualItems()) {
    const group = lines[item.index]?.group;
    if (group) inView.set(group, [...(inView.get(group) ?? []), item]);
  }

  const request = ({ index, start }: VirtualItem): ReactNode => {
    const line = lines[index];
    if (!line?.entry) return null;
    const row = latest(line.entry.row);
    return (
      <li
        key={line.key}
        style={{ top: start, height: LINE_HEIGHT }}
        aria-posinset={line.position}
        aria-setsize={line.group.entries.length}
        aria-current={line === current || undefined}
        onFocus={() => {
          setCursorKey(line.key);
          pointAt(row.id);
        }}
        onPointerMove={() => pointAt(row.id)}
        onPointerLeave={() => pointAt(undefined)}
      >
        <RequestRow
          row={row}
          reason={line.entry.reason}
          urgent={line.group.id === "turn"}
          starred={actions.starred.has(row.id)}
          selected={selection.has(row.id)}
          current={line === current}
          menu={actions.of([row])}
          onSelect={(range) => selection.toggle(line, range)}
        />
      </li>
    );
  };

  return (
    <div
      ref={scroller}
      className={styles.scroller}
      onScroll={(event) => {
        memory.place = placeAt(lines, event.currentTarget.scrollTop);
      }}
    >
      <div className={styles.lines} style={{ height: virtualizer.getTotalSize() }}>
        {[...inView].map(([group, items]) => (
          <section key={group.id} aria-label={group.title}>
            {items[0] && !lines[items[0].index]?.entry && (
              <h2 style={{ top: items[0].start, height: LINE_HEIGHT }}>
                {group.title} <span>{group.entries.length || "Nothing needs you now"}</span>
              </h2>
            )}
            <ul>{items.map(request)}</ul>
          </section>
        ))}
      </div>
      {children}
    </div>
  );
}
