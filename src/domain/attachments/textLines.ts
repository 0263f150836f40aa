// Converts between the lines of a text attachment and the numbers that the server stores with a comment.

import type { DecodedText } from "../text/decode.ts";

/** From 1, and inclusive. */
export interface Lines {
  first: number;
  last: number;
}

export function splitLines(text: string): string[] {
  return text === "" ? [] : text.replace(/\n$/, "").split("\n");
}

/**
 * Returns the file's line number for each row of the server's source view. That view leaves out the blank
 * lines at the start, and also breaks lines where Python does, such as at a form feed. The server reads a
 * non-Unicode file as Latin-1, so the Windows-1252 byte for "…" is a line break too.
 */
function linesByRow({ text, guessed }: DecodedText): number[] {
  const breaks = new Set([..."\v\f\x1c\x1d\x1e\x85\u2028\u2029", ...(guessed ? "…" : "")]);
  const lines = splitLines(text);
  const skipped = lines.findIndex((line) => line !== "");
  return lines.flatMap((line, at) => {
    if (at < skipped) return [];
    const rows = [at + 1];
    for (const character of line) if (breaks.has(character)) rows.push(at + 1);
    return rows;
  });
}

const rowCache = new WeakMap<DecodedText, number[]>();

function rowsOf(file: DecodedText): number[] {
  const rows = rowCache.get(file) ?? linesByRow(file);
  rowCache.set(file, rows);
  return rows;
}

export function toServerRows(file: DecodedText, { first, last }: Lines): Lines {
  const rows = rowsOf(file);
  return { first: Math.max(1, rows.indexOf(first) + 1), last: Math.max(1, rows.lastIndexOf(last) + 1) };
}

/** Undefined if the file does not have these rows. */
export function fromServerRows(file: DecodedText, rows: Lines): Lines | undefined {
  const lines = rowsOf(file);
  const [first, last = lines.at(-1)] = [lines[rows.first - 1], lines[rows.last - 1]];
  return first && last ? { first, last } : undefined;
}

export interface RenderedBlock extends Lines {
  text: string;
  serverRows: number;
}

/** Two Markdown parsers agree on a text's letters and digits more often than on its spaces and marks. */
function letters(text: string): string {
  return text.replace(/:[\w+-]+:|[^\p{L}\p{N}]/gu, "");
}

/**
 * Finds the source lines of a comment that was made in the server's rendered view. Its `row` counts pieces of the
 * server's own HTML, so we look for the `excerpt`'s words, and use the row only to choose between repeats.
 */
export function findRendered(blocks: RenderedBlock[], excerpt: string, row: number): Lines | undefined {
  const wanted = letters(excerpt);
  if (!wanted) return undefined;
  let [allLetters, nextRow] = ["", 1];
  const spans = blocks.map((block) => {
    const firstRow = nextRow;
    allLetters += letters(block.text);
    nextRow += block.serverRows;
    return { block, end: allLetters.length, distance: Math.max(0, firstRow - row, row - nextRow + 1) };
  });
  let best: (Lines & { distance: number }) | undefined;
  let index = 0;
  for (let at = allLetters.indexOf(wanted); at >= 0; at = allLetters.indexOf(wanted, at + 1)) {
    while ((spans[index]?.end ?? Infinity) <= at) index++;
    const from = spans[index];
    if (!from || (best && from.distance >= best.distance)) continue;
    const to = spans.find(({ end }) => end >= at + wanted.length) ?? from;
    best = { first: from.block.first, last: to.block.last, distance: from.distance };
  }
  return best && { first: best.first, last: best.last };
}
