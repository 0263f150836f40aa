// Flattens the inbox's groups into one list of lines, each a heading or a request.

import type { InboxItem } from "../../domain/attention/sections.ts";
import type { Group } from "./content.ts";

/** Every line has the same height, so positions can be calculated without measuring. */
export const LINE_HEIGHT = 48;

/** A line of the list. It is a request if it has an `entry`, and otherwise its group's heading. */
export interface Line {
  key: string;
  group: Group;
  entry?: InboxItem;
  /** Within the group, from 1. */
  position: number;
}

export function toLines(groups: Group[]): Line[] {
  return groups.flatMap((group) => {
    const lines = group.entries.map((entry, index) => ({
      key: `${group.id} ${entry.row.id}`,
      group,
      entry,
      position: index + 1,
    }));
    // An empty group is hidden, except for "Your turn": users want to see that nothing is waiting for them.
    const hasHeading = group.headed && (lines.length > 0 || group.id === "turn");
    return hasHeading ? [{ key: group.id, group, position: 0 }, ...lines] : lines;
  });
}

/** A scroll position that outlasts changes to the list: the lines that were in view, and where. */
export interface ScrollPosition {
  top: number;
  anchors: { key: string; updated?: number; top: number }[];
}

const ANCHORS = 8;

export function placeAt(lines: Line[], top: number): ScrollPosition {
  const first = Math.floor(top / LINE_HEIGHT);
  const anchors = lines.slice(first, first + ANCHORS).map(({ key, entry }, index) => ({
    key,
    updated: entry?.row.updated,
    top: (first + index) * LINE_HEIGHT - top,
  }));
  return { top, anchors: top > 0 ? anchors : [] };
}

/**
 * Returns the `scrollTop` that restores a position. It goes by the first anchor whose request has not been
 * updated since, because an updated request moves to the top.
 */
export function scrollTopFor(lines: Line[], place: ScrollPosition): number {
  for (const anchor of place.anchors) {
    const index = lines.findIndex(
      ({ key, entry }) => key === anchor.key && entry?.row.updated === anchor.updated,
    );
    if (index >= 0) return index * LINE_HEIGHT - anchor.top;
  }
  return place.top;
}

/** The next request's line in one direction, passing over headings. */
export function stepFrom(lines: Line[], index: number, step: 1 | -1): Line | undefined {
  let next = index + step;
  while (lines[next] && !lines[next]?.entry) next += step;
  return lines[next];
}
