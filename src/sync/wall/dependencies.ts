// Finds out which dependencies of a board's approved requests are still open.

import type { ReviewBoardServer } from "../../api/index.ts";
import type { BoardFacts } from "../../domain/wall/board.ts";
import { type Dependency, isApproved } from "../../domain/wall/holds.ts";
import { findRow } from "../inbox/lookups.ts";

/**
 * One that is not among the board's own requests costs a call. With `recheck`, one of those that were open is read
 * again. Expanding `depends_on` would be no shortcut: the server then gives a request that is both a row and a
 * dependency in only one of its two forms.
 */
export async function readDependencies(
  server: ReviewBoardServer,
  { open, recent }: Pick<BoardFacts, "open" | "recent">,
  known: Map<number, Dependency> | undefined,
  { recheck, now }: { recheck: boolean; now: number },
): Promise<Map<number, Dependency>> {
  const ids = [...new Set(open.rows.filter(isApproved).flatMap((row) => row.dependsOn ?? []))];
  const onBoard = new Map([...recent.rows, ...open.rows].map(({ id, status }) => [id, status]));
  const readAt = (id: number): number => known?.get(id)?.readAt ?? 0;
  const [due] = ids
    .filter((id) => recheck && !onBoard.has(id) && known?.get(id)?.isOpen)
    .sort((a, b) => readAt(a) - readAt(b));

  const dependencies = new Map<number, Dependency>();
  for (const id of ids) {
    const earlier = onBoard.has(id) || id === due ? undefined : known?.get(id);
    const status = async (): Promise<string | undefined> =>
      onBoard.get(id) ?? (await findRow(server, id))?.status;
    dependencies.set(id, earlier ?? { isOpen: (await status()) === "pending", readAt: now });
  }
  return dependencies;
}
