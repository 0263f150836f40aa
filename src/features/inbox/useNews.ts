import { useMemo } from "react";
import { useStore } from "../../components/useStore.ts";
import { type Row, version } from "../../domain/requests/row.ts";
import { news } from "../../queries/inbox/news.ts";
import type { Content } from "./content.ts";

interface ViewNews {
  /** A row with what has been heard since, to show in its old place. */
  latest: (row: Row) => Row;
  /** How many requests a refresh would add, move or remove. */
  waiting: number;
}

export function useNews({ rows, readAt, wouldShow }: Content): ViewNews {
  const heard = useStore(news);
  const held = useMemo(
    () => new Map(rows.filter(({ id }) => heard.has(id)).map((row) => [row.id, row])),
    [rows, heard],
  );
  const newest = useMemo(() => rows.reduce((time, row) => Math.max(time, row.updated), 0), [rows]);
  const waiting = [...heard.values()].filter((row) => {
    const old = held.get(row.id);
    if (row.heardAt <= readAt) return false;
    // What is older than a row that we have was there when the list was read.
    return old
      ? row.updated >= old.updated && version(row) !== version(old)
      : row.updated >= newest && wouldShow(row);
  });
  return {
    latest: (row) => {
      const newer = heard.get(row.id);
      const isNewer =
        newer && (newer.updated > row.updated || (newer.updated === row.updated && newer.heardAt > readAt));
      return isNewer && newer.published ? { ...newer, history: row.history } : row;
    },
    waiting: readAt > 0 ? waiting.length : 0,
  };
}
