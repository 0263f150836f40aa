import type { Change, StatusUpdate } from "../../api/types.ts";
import { linkedName } from "../addresses.ts";
import type { FullReview } from "./threads.ts";

export interface HistoryEntry extends Change {
  /**
   * True if the server fails to return the changed fields, because they refer to something that has been
   * deleted.
   */
  unreadable?: boolean;
}

export type TimelineEntry = { id: string } & (
  | { kind: "review"; review: FullReview; check?: StatusUpdate }
  | { kind: "change"; change: HistoryEntry }
  | { kind: "checks"; checks: StatusUpdate[] }
);

export function linkedId(link: { href: string } | undefined): number | undefined {
  return link && Number(linkedName(link));
}

/** Oldest first. A check has no time of its own, so it follows the change that it ran on, or comes first. */
export function buildTimeline(
  reviews: FullReview[],
  changes: HistoryEntry[],
  checks: StatusUpdate[],
): TimelineEntry[] {
  const checksOf = (changeId?: number): TimelineEntry[] => {
    const run = checks.filter((check) => linkedId(check.links.change) === changeId);
    return run.length > 0 ? [{ id: `checks${changeId ?? ""}`, kind: "checks", checks: run }] : [];
  };
  const events = [...changes.toSorted((a, b) => a.id - b.id), ...reviews];
  events.sort((a, b) => Date.parse(a.timestamp) - Date.parse(b.timestamp));
  const entries = events.flatMap((event): TimelineEntry[] => {
    if ("fields_changed" in event)
      return [{ id: `changedesc${event.id}`, kind: "change", change: event }, ...checksOf(event.id)];
    const check = checks.find(({ links }) => linkedId(links.review) === event.id);
    return [{ id: `review${event.id}`, kind: "review", review: event, check }];
  });
  return [...checksOf(), ...entries];
}
