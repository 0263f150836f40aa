import type { CSSProperties } from "react";
import type { Side } from "../../domain/diff/patch.ts";
import type { Point, Region } from "../../domain/pictures/region.ts";

/** A comment's region, as the viewer draws it. */
export interface RegionMark {
  key: string;
  /** The same number is on the comment's card. */
  number: number;
  region: Region;
  /** The pictures that it is drawn on. A comment on a comparison is on both. */
  sides: Side[];
  /** Absent for the user's own unpublished comment, whose region can still be moved. */
  author?: string;
}

/** What the viewer needs to show and make comments. It does not know threads. */
export interface Regions {
  marks: RegionMark[];
  /** The viewer brings this region into view whenever `selected` is a new object. */
  selected?: { key: string; takesFocus?: boolean };
  /** Selects a region and goes to its comment. */
  open: (key: string) => void;
  /**
   * Starts a comment. With `adjust`, the region takes the focus in place of the editor. Absent if the user is
   * not signed in.
   */
  add?: (region: Region, adjust?: boolean) => void;
  move: (key: string, region: Region) => void;
  /** Drops a new comment that has no text yet. */
  dropIfEmpty: (key: string) => void;
}

export const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function regionStyle({ x, y, width, height }: Region, zoom: number): CSSProperties {
  return { left: x * zoom, top: y * zoom, width: width * zoom, height: height * zoom };
}
