// Which requests need the user now. It is kept apart from the inbox's lists, which must not change while they are
// being read, and which most tabs never load.

import type { InboxItem, Sections } from "./sections.ts";

export interface TallyEntry {
  /** Absent for a request that no longer needs the user. */
  section?: "turn" | "ready";
  reason?: string;
  /** The request's update time, by the server's clock. */
  updated: number;
  /** When this was read, by this machine's clock. */
  readAt: number;
}

export interface Tally {
  /** When the inbox's lists were last read. */
  readAt: number;
  /** Whether the inbox left out older requests. */
  isPartial: boolean;
  /** Set when an update may have been missed, so that the lists must be read again. */
  isOutdated?: boolean;
  entries: Record<number, TallyEntry>;
}

/** Makes the tally of a sorted inbox. Whatever `known` learned after the inbox was read is kept. */
export function tallyOf(
  sections: Sections,
  readAt: number,
  isPartial: boolean,
  known: Tally | undefined,
): Tally {
  // A time in the future was written before the clock was set back.
  const isLater = (each: { readAt: number }): boolean => each.readAt > readAt && each.readAt <= Date.now();
  if (known && isLater(known)) return known;
  const sorted = (["turn", "ready"] as const).flatMap((section) =>
    sections[section].map(({ row, reason }: InboxItem) => [
      row.id,
      { section, reason, updated: row.updated, readAt },
    ]),
  );
  const later = Object.entries(known?.entries ?? {}).filter(([, entry]) => isLater(entry));
  const isOutdated = known?.readAt === readAt ? known.isOutdated : undefined;
  return { readAt, isPartial, isOutdated, entries: Object.fromEntries([...sorted, ...later]) };
}
