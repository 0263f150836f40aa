// Compares a view's rows with the updates that polling the server has found since they were loaded, without
// reordering the list.

import { useQuery } from "@tanstack/react-query";
import { useMemo } from "react";
import { type Row, rowVersion } from "../../domain/requests/row.ts";
import { NO_UPDATES, updatesQuery } from "../../queries/inbox/updates.ts";
import type { Content } from "./content.ts";

interface ViewUpdates {
  /** Returns the newest version of a row that the poll has seen, to show in the row's current position. */
  latest: (row: Row) => Row;
  /** How many requests a refresh would add, move or remove. */
  waiting: number;
}

export function useUpdates({ rows, readAt, wouldShow }: Content): ViewUpdates {
  const updates = useQuery(updatesQuery).data ?? NO_UPDATES;
  const loadedRows = useMemo(
    () => new Map(rows.filter(({ id }) => updates.has(id)).map((row) => [row.id, row])),
    [rows, updates],
  );
  const newest = useMemo(() => rows.reduce((time, row) => Math.max(time, row.updated), 0), [rows]);
  const waiting = [...updates.values()].filter((row) => {
    const old = loadedRows.get(row.id);
    if (row.foundAt <= readAt) return false;
    // A request that is older than the newest row already existed when the list was loaded, so it is not an
    // update.
    return old
      ? row.updated >= old.updated && rowVersion(row) !== rowVersion(old)
      : row.updated >= newest && wouldShow(row);
  });
  return {
    latest: (row) => {
      const newer = updates.get(row.id);
      const isNewer =
        newer && (newer.updated > row.updated || (newer.updated === row.updated && newer.foundAt > readAt));
      if (!isNewer || !newer.published) return row;
      // The poll does not read the revision's number, which only an update can change.
      const revision = newer.updated === row.updated ? row.revision : newer.revision;
      return { ...newer, revision, history: row.history };
    },
    waiting: readAt > 0 ? waiting.length : 0,
  };
}
