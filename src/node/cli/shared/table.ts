import { splitCharacters } from "../../../domain/text/characters.ts";
import { paint, plainText, type Span, styled, styleOf } from "./styledText.ts";

const GAP = "  ";
const NARROWEST_CUT = 20;

/** Emoji, and the scripts and forms that terminals draw two columns wide. */
const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|^(?![\uff61-\uffdc])[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303e\u30fb\u30fc\uff01-\uff60]/u;
const INVISIBLE = /^[\p{M}\p{Cf}]+$/u;

export interface TableLayout {
  /** Shown only at a terminal. */
  headings?: string[];
  /** The column that is cut short when the terminal is too narrow. */
  cutColumn?: number;
}

export interface Screen {
  /** Undefined for a pipe or a file. */
  width: number | undefined;
  hasColor: boolean;
}

/** A table's lines: aligned at a terminal, and in a pipe whole, with tabs between the cells. */
export function tableLines(rows: Span[][], { headings, cutColumn }: TableLayout, screen: Screen): string[] {
  if (screen.width === undefined)
    return rows.map((row) => row.map((cell) => paint(cell, screen.hasColor)).join("\t"));

  const lines = headings ? [headings.map((heading) => styled("muted", heading)), ...rows] : rows;
  const widths: number[] = [];
  for (const row of lines) {
    for (const [column, cell] of row.entries())
      widths[column] = Math.max(widths[column] ?? 0, displayWidth(plainText(cell)));
  }
  const excess = widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length) - screen.width;
  if (cutColumn !== undefined && excess > 0) {
    const wanted = widths[cutColumn] ?? 0;
    widths[cutColumn] = Math.min(wanted, Math.max(NARROWEST_CUT, wanted - excess));
  }
  const fit = (cell: Span, column: number): string => {
    const width = widths[column] ?? 0;
    const text = cutToWidth(plainText(cell), width);
    return paint({ text, style: styleOf(cell) }, screen.hasColor) + " ".repeat(width - displayWidth(text));
  };
  return lines.map((row) => row.map(fit).join(GAP).trimEnd());
}

function characterWidth(character: string): number {
  return INVISIBLE.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
}

export function displayWidth(text: string): number {
  return splitCharacters(text).reduce((sum, character) => sum + characterWidth(character), 0);
}

function cutToWidth(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  let [kept, used] = ["", 0];
  for (const character of splitCharacters(text)) {
    used += characterWidth(character);
    if (used >= width) break;
    kept += character;
  }
  return `${kept}…`;
}
