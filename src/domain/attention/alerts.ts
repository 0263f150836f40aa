// What a desktop notification is sent for, and what it says.

import type { Row } from "../requests/row.ts";
import { isolate } from "../text/direction.ts";
import type { Tally, TallyEntry } from "./tally.ts";

/** More than this at once, as after a night's sleep, become one notification. */
const MAX_SEPARATE = 3;

export interface Alert {
  title: string;
  body: string;
  /** Absent if it is about several requests. */
  requestId?: number;
}

/** Going from "2 issues to fix" to "1 issue to fix" is no new reason. */
function kindOfReason(entry: TallyEntry | undefined): string | undefined {
  return entry?.reason?.replace(/^\d\S* issues?/, "");
}

/** The alerts for those of `rows` that need the user for a reason that they did not have before. */
export function alertsFor(rows: Row[], before: Tally, after: Tally): Alert[] {
  const alerts = rows.flatMap(({ id, summary, author }) => {
    const entry = after.entries[id];
    if (!entry?.section || kindOfReason(entry) === kindOfReason(before.entries[id])) return [];
    return { requestId: id, title: `#${id} ${isolate(summary)}`, body: `${entry.reason} · ${author}` };
  });
  if (alerts.length <= MAX_SEPARATE) return alerts;
  const titles = alerts.slice(0, MAX_SEPARATE).map(({ title }) => title);
  return [{ title: `${alerts.length} requests need you`, body: [...titles, "…"].join("\n") }];
}
