import { bisect } from "../../domain/diff/bisect.ts";
import { textOn } from "../../domain/diff/patch.ts";
import type { Row } from "../../domain/diff/rows.ts";

/** The style sheets repeat these four sizes. Keep them equal. */
export const LINE_HEIGHT = 20;
export const HEADER_HEIGHT = 36;
const GUTTER_WIDTH = 52;
const SIGN_WIDTH = 18;
export const CHARACTER_WIDTH = 7.22;

/**
 * A longer line is cut short, with a button to show the rest, because laying out 200 kB of text is visibly
 * slow.
 */
export const MAX_SHOWN_LENGTH = 2000;

const ESTIMATED_HEIGHTS = {
  header: HEADER_HEIGHT,
  gap: 28,
  notice: 32,
  status: 32,
  pictures: 280,
  annotation: 120,
  end: 12,
};

/** The width in pixels that is left for code. */
export function codeWidth(width: number, split: boolean): number {
  return Math.max(50, (split ? width / 2 - GUTTER_WIDTH : width - 2 * GUTTER_WIDTH) - SIGN_WIDTH);
}

function estimateHeight(row: Row, wrapWidth: number): number {
  if (row.type !== "line") return ESTIMATED_HEIGHTS[row.type];
  if (!wrapWidth) return LINE_HEIGHT;
  const length = Math.max(row.old ? textOn(row.old, "old").length : 1, row.new?.text.length ?? 1, 1);
  return (
    LINE_HEIGHT *
    Math.ceil((Math.min(length, MAX_SHOWN_LENGTH) * CHARACTER_WIDTH) / codeWidth(wrapWidth, row.split))
  );
}

/**
 * Tracks each row's vertical position. Heights start as estimates, and are corrected as rows are rendered.
 */
export class RowHeights {
  readonly #rows: Row[];
  readonly #measured: WeakMap<Row, number>;
  readonly #tops: Float64Array;

  /**
   * `wrapWidth` is 0 if lines do not wrap. `measured` is shared with later lists, so a row keeps its real
   * height.
   */
  constructor(rows: Row[], wrapWidth: number, measured: WeakMap<Row, number>) {
    this.#rows = rows;
    this.#measured = measured;
    this.#tops = new Float64Array(rows.length + 1);
    let top = 0;
    rows.forEach((row, index) => {
      top += measured.get(row) ?? estimateHeight(row, wrapWidth);
      this.#tops[index + 1] = top;
    });
  }

  top(index: number): number {
    return this.#tops[Math.min(index, this.#rows.length)] ?? 0;
  }

  height(index: number): number {
    return this.top(index + 1) - this.top(index);
  }

  indexAt(position: number): number {
    return bisect(this.#rows.length - 1, (index) => this.top(index + 1) <= position);
  }

  /** Records measured heights, by row index. Returns true if any differed from its estimate. */
  correct(heights: Map<number, number>): boolean {
    const errors = new Map<number, number>();
    for (const [index, height] of heights) {
      const row = this.#rows[index];
      if (!row || Math.abs(height - this.height(index)) < 0.5) continue;
      errors.set(index, height - this.height(index));
      this.#measured.set(row, height);
    }
    if (errors.size === 0) return false;
    const [first, last] = [Math.min(...errors.keys()), Math.max(...errors.keys())];
    for (let index = first, shift = 0; index < this.#rows.length; index++) {
      if (index <= last) shift += errors.get(index) ?? 0;
      this.#tops[index + 1] = this.top(index + 1) + shift;
    }
    return true;
  }
}
