import { useState } from "react";
import { byId, type Row } from "../../domain/requests/row.ts";
import type { Line } from "./lines.ts";

export interface Selection {
  /** The selected rows that are still in the list. */
  rows: Row[];
  has: (id: number) => boolean;
  /** With `withRange`, it also toggles every line between this one and the one that was toggled last. */
  toggle: (line: Line, withRange?: boolean) => void;
  all: () => void;
  clear: () => void;
}

function rowsOf(lines: Line[]): Row[] {
  return lines.flatMap(({ entry }) => entry?.row ?? []);
}

export function useSelection(lines: Line[]): Selection {
  const [ids, setIds] = useState<ReadonlySet<number>>(new Set());
  const [lastKey, setLastKey] = useState<string>();
  const toggle = (line: Line, withRange = false): void => {
    const to = lines.indexOf(line);
    const from = withRange ? lines.findIndex(({ key }) => key === lastKey) : -1;
    const touched = from < 0 ? [line] : lines.slice(Math.min(from, to), Math.max(from, to) + 1);
    const change = ids.has(line.entry?.row.id ?? 0) ? "delete" : "add";
    const next = new Set(ids);
    for (const row of rowsOf(touched)) next[change](row.id);
    setIds(next);
    setLastKey(line.key);
  };
  return {
    rows: ids.size > 0 ? [...byId(rowsOf(lines).filter(({ id }) => ids.has(id))).values()] : [],
    has: (id) => ids.has(id),
    toggle,
    all: () => setIds(new Set(rowsOf(lines).map(({ id }) => id))),
    clear: () => setIds(new Set()),
  };
}
