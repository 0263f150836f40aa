import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import {
  type HiddenMarks,
  type HiddenState,
  keepNewestMarks,
  type ReadMarks,
} from "../../domain/attention/marks.ts";
import type { Row } from "../../domain/requests/row.ts";
import { requestQuery } from "../request.ts";
import { userStore } from "../session.ts";

// The API can neither record a visit nor list what is archived or muted, so the browser remembers both.
export const readMarks = userStore<ReadMarks>("read.v1", {});
export const hiddenMarks = userStore<HiddenMarks>("hidden.v1", {});

export function markRead(rows: Pick<Row, "id" | "updated">[]): void {
  const marks = { ...readMarks.get() };
  for (const { id, updated } of rows) marks[id] = Math.max(updated, marks[id] ?? 0);
  readMarks.set(keepNewestMarks(marks, (updated) => updated));
}

export function markHidden(row: Pick<Row, "id" | "updated">, as: HiddenState | undefined): void {
  const { [row.id]: _, ...others } = hiddenMarks.get();
  const marks = as ? { ...others, [row.id]: { as, updated: row.updated } } : others;
  hiddenMarks.set(keepNewestMarks(marks, (mark) => mark.updated));
}

/** Counts a request as read, up to its latest update, for as long as its page is in view. */
export function useMarkRead(id: number): void {
  const updated = useQuery(requestQuery(id)).data?.last_updated;
  useEffect(() => {
    const mark = (): void => {
      if (updated && !document.hidden) markRead([{ id, updated: Date.parse(updated) }]);
    };
    mark();
    document.addEventListener("visibilitychange", mark);
    return () => document.removeEventListener("visibilitychange", mark);
  }, [id, updated]);
}
