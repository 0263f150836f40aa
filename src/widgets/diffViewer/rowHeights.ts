import { kindByName } from "../../domain/attachments/fileKind.ts";
import { bisect } from "../../domain/diff/bisect.ts";
import { columnsOf } from "../../domain/diff/columns.ts";
import { textOn } from "../../domain/diff/patch.ts";
import type { Row } from "../../domain/diff/rows.ts";
import { characterWidth, codeWidth, lineHeight } from "./codeMetrics.ts";
import type { TextSettings } from "./preferences.ts";

/** The height of a file's header, in pixels. If you change it, change it in Rows.module.css too. */
export const HEADER_HEIGHT = 36;

/**
 * A longer line is cut short, with a button to show the rest, because laying out 200 kB of text is visibly
 * slow.
 */
export const MAX_SHOWN_LENGTH = 2000;

/**
 * The height of a picture, in pixels. If you change it, change it in features/diff/Pictures.module.css too.
 */
const PICTURE_HEIGHT = 400;

const ESTIMATED_HEIGHTS = {
  header: HEADER_HEIGHT,
  gap: 28,
  notice: 32,
  status: 32,
  pictures: 37,
  annotation: 120,
  end: 12,
};

/** Everything that a row's height depends on, besides its content. */
export interface RowSizing extends TextSettings {
  /** The pane's width, or 0 if lines do not wrap. */
  wrapWidth: number;
}

function estimateHeight(row: Row, { wrapWidth, fontSize, tabWidth }: RowSizing): number {
  if (row.type === "pictures" && row.file.binary && kindByName(row.file.path) === "picture")
    return PICTURE_HEIGHT + ESTIMATED_HEIGHTS.pictures;
  if (row.type !== "line") return ESTIMATED_HEIGHTS[row.type];
  if (!wrapWidth) return lineHeight(fontSize);
  const old = row.old ? textOn(row.old, "old") : "";
  const longer = row.new && row.new.text.length > old.length ? row.new.text : old;
  const length = columnsOf(longer.slice(0, MAX_SHOWN_LENGTH), tabWidth);
  const columns = codeWidth(wrapWidth, row.split, fontSize) / characterWidth(fontSize);
  return lineHeight(fontSize) * Math.max(1, Math.ceil(length / columns));
}

/**
 * Tracks each row's vertical position. Heights start as estimates, and are corrected as rows are rendered.
 */
export class RowHeights {
  readonly #rows: Row[];
  readonly #measured: WeakMap<Row, number>;
  readonly #tops: Float64Array;

  /** `measured` is reused when the rows are rebuilt, so a row keeps its real height. */
  constructor(rows: Row[], sizing: RowSizing, measured: WeakMap<Row, number>) {
    this.#rows = rows;
    this.#measured = measured;
    this.#tops = new Float64Array(rows.length + 1);
    let top = 0;
    rows.forEach((row, index) => {
      top += measured.get(row) ?? estimateHeight(row, sizing);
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
    const heightDeltas = new Map<number, number>();
    for (const [index, height] of heights) {
      const row = this.#rows[index];
      if (!row || Math.abs(height - this.height(index)) < 0.5) continue;
      heightDeltas.set(index, height - this.height(index));
      this.#measured.set(row, height);
    }
    if (heightDeltas.size === 0) return false;
    const [first, last] = [Math.min(...heightDeltas.keys()), Math.max(...heightDeltas.keys())];
    for (let index = first, shift = 0; index < this.#rows.length; index++) {
      if (index <= last) shift += heightDeltas.get(index) ?? 0;
      this.#tops[index + 1] = this.top(index + 1) + shift;
    }
    return true;
  }
}
