// Turns a file into the rows that the diff viewer draws: its header, lines, collapsed gaps and annotations.

import type { LineRange } from "./anchor.ts";
import { bisect } from "./bisect.ts";
import { type Block, changedBlocks, ignoringWhitespace, pairLines } from "./blocks.ts";
import { fileNotices } from "./describeFile.ts";
import type { DiffFile } from "./diffFile.ts";
import { definitionStart } from "./enclosing.ts";
import { type DiffLine, type Hunk, isOn, isOneSided, SIDES, type Side } from "./patch.ts";

/**
 * Something to show in a file, such as a thread. It goes under its `range`, or at the top of the file without
 * one.
 */
export interface Annotation {
  id: string;
  range?: LineRange;
}

/** Lines of the new side, inclusive. */
export type LineSpan = [from: number, to: number];

/** Lines to reveal: a span, or from a line of the new side up to the start of the function that it is in. */
export type Expansion = LineSpan | { functionAround: number };

export interface FileOptions {
  layout: "split" | "unified";
  hideWhitespace: boolean;
  folded: boolean;
  /** Context that the reader has expanded. */
  revealed: Expansion[];
  annotations: Annotation[];
}

export interface LineRow {
  type: "line";
  /** In a split row, the two cells. In a unified row, the one line, under each side that has it. */
  old?: DiffLine;
  new?: DiffLine;
  split: boolean;
  /** In a unified row: the line that this one replaced, or that replaced it. */
  partner?: DiffLine;
  /** The run of changed lines that the row is part of. */
  block?: Block;
  /** The first row of one of the author's changes. */
  startsChange?: true;
}

export interface GapRow {
  type: "gap";
  from: number;
  /** Infinity where the end of the file is not known yet. */
  to: number;
  /** True if the gap hides lines that a rebase changed. */
  upstream: boolean;
  /** The line that follows it, for its label. */
  next?: { hunk: Hunk; index: number };
}

type Content =
  | { type: "header" | "status" | "pictures" | "end" }
  | { type: "notice"; text: string }
  | { type: "annotation"; annotation: Annotation }
  | GapRow
  | LineRow;

/** `id` is unique within the file. */
export type Row = Content & { file: DiffFile; id: string };

/**
 * The same amount of context as in a usual patch, so that nothing moves on screen when the whole file loads.
 */
const CONTEXT = 3;

/** How many lines one step of expanding shows. */
export const STEP = 20;
export const WHOLE_FILE: LineSpan = [1, Number.MAX_SAFE_INTEGER];

/**
 * Returns the lines that each way of expanding a gap reveals. Removed lines at the end of the gap have the
 * number of the line after it, so that line is included.
 */
export function gapExpansions({ from, to }: GapRow): Record<"down" | "up" | "all", LineSpan> {
  const end = Math.min(to + 1, WHOLE_FILE[1]);
  return { down: [from, from + STEP - 1], up: [end - STEP, end], all: [from, end] };
}

const SVG_NAME = /\.svg$/i;

export function inRange(line: DiffLine, { side, first, last }: LineRange): boolean {
  return isOn(line, side) && line[side] >= first && line[side] <= last;
}

/** The index of the first line whose number on a side is at least this. */
function firstFrom(lines: DiffLine[], side: Side, number: number): number {
  return bisect(lines.length, (at) => (lines[at] as DiffLine)[side] < number);
}

/**
 * Turns an expansion into line numbers. A function's start can be found only once the whole file has loaded.
 * For a line outside any function, the span goes up by `STEP` lines.
 */
function spanOf(file: DiffFile, lines: DiffLine[], expansion: Expansion): LineSpan {
  if (Array.isArray(expansion)) return expansion;
  const line = expansion.functionAround;
  if (!file.whole) return [line, line];
  return [definitionStart(lines, firstFrom(lines, "new", line))?.new ?? line - STEP, line];
}

/** The expansion up to the function that a line, or the line after a gap, is in. */
export function functionExpansion(row: Row): Expansion | undefined {
  const line =
    row.type === "gap" ? row.next?.hunk.lines[row.next.index] : row.type === "line" && (row.new ?? row.old);
  return line ? { functionAround: line.new } : undefined;
}

/** Which lines show: changes and commented lines with their context, and what was expanded. */
function visibleLines(file: DiffFile, lines: DiffLine[], { revealed, annotations }: FileOptions): Uint8Array {
  const visible = new Uint8Array(lines.length);
  if (file.isAttachment && isOneSided(file)) return visible.fill(1);
  const show = (start: number, end: number, around: number): void => {
    if (start < end) visible.fill(1, Math.max(0, start - around), end + around);
  };
  lines.forEach((line, at) => {
    if (line.kind !== "same" && (!line.upstream || file.rebased === "only")) show(at, at + 1, CONTEXT);
  });
  for (const { side, first, last } of annotations.flatMap((annotation) => annotation.range ?? [])) {
    show(firstFrom(lines, side, first), firstFrom(lines, side, last + 1), CONTEXT);
  }
  for (const [from, to] of revealed.map((expansion) => spanOf(file, lines, expansion)))
    show(firstFrom(lines, "new", from), firstFrom(lines, "new", to + 1), 0);
  return visible;
}

function mayHaveMoreLines(file: DiffFile): boolean {
  // A file without hunks has no more lines to load: the server has no rows for content that did not change.
  const lines = file.hunks.at(-1)?.lines;
  if (file.whole || !lines || lines.at(-1)?.noNewline) return false;
  // A last hunk with less context than usual has reached the end of the file, unless the patch has no context
  // at all.
  const trailing = lines.length - 1 - lines.findLastIndex((line) => line.kind !== "same");
  return (
    trailing >= CONTEXT || (!lines.some((line) => line.kind === "same") && file.hunks[0]?.oldStart !== 1)
  );
}

function codeRows(file: DiffFile, options: FileOptions): Row[] {
  const split = options.layout === "split" && !isOneSided(file);
  const rows: Row[] = [];
  const push = (
    old: DiffLine | undefined,
    next: DiffLine | undefined,
    block?: Block,
    partner?: DiffLine,
  ): void => {
    rows.push({
      type: "line",
      file,
      id: `${old?.old ?? ""}:${next?.new ?? ""}`,
      old,
      new: next,
      split,
      partner,
      block,
    });
  };
  /** The first line of the new side that no row covers yet. */
  let from = 1;
  let gapHasRebaseChanges = false;
  const closeGap = (to: number, next?: GapRow["next"]): void => {
    if (to >= from || gapHasRebaseChanges)
      rows.push({ type: "gap", file, id: `gap ${from}`, from, to, upstream: gapHasRebaseChanges, next });
    gapHasRebaseChanges = false;
  };

  for (const original of file.hunks) {
    const hunk = options.hideWhitespace
      ? { ...original, lines: ignoringWhitespace(original.lines) }
      : original;
    const { lines } = hunk;
    const visible = visibleLines(file, lines, options);
    const blocks = new Map(changedBlocks(lines).map((block) => [block.start, block]));
    for (let index = 0; index < lines.length; ) {
      const line = lines[index] as DiffLine;
      const block = blocks.get(index);
      const end = block?.end ?? index + 1;
      if (block ? visible.subarray(index, end).includes(1) : visible[index]) {
        closeGap(line.new - 1, { hunk, index });
        const first = rows.length;
        const pairs = block ? pairLines(block) : [[line, line]];
        if (split || !block) for (const [old, next] of pairs) push(old, next, block);
        else {
          for (const [old, next] of pairs) if (old) push(old, undefined, block, next);
          for (const [old, next] of pairs) if (next) push(undefined, next, block, old);
        }
        if (block && lines.slice(index, end).some((changed) => !changed.upstream)) {
          (rows[first] as LineRow).startsChange = true;
        }
        from = line.new + (block ? block.added.length : 1);
      } else if (block) gapHasRebaseChanges = true;
      index = end;
    }
  }
  const last = file.hunks.at(-1)?.lines.at(-1);
  closeGap(mayHaveMoreLines(file) ? Infinity : last ? last.new - Number(!isOn(last, "new")) : 0);
  return rows;
}

/**
 * Puts each annotation under the last of its lines. If that line is not shown, the annotation goes in `head`.
 */
function withAnnotations(
  file: DiffFile,
  code: Row[],
  annotations: Annotation[],
): { head: Row[]; body: Row[] } {
  const toRow = (annotation: Annotation): Row => ({
    type: "annotation",
    file,
    id: annotation.id,
    annotation,
  });
  if (annotations.length === 0) return { head: [], body: code };
  const under = { old: new Map<number, Annotation[]>(), new: new Map<number, Annotation[]>() };
  for (const annotation of annotations) {
    const { side = "new", last = 0 } = annotation.range ?? {};
    under[side].set(last, [...(under[side].get(last) ?? []), annotation]);
  }
  const unplaced = new Set(annotations);
  const body: Row[] = [];
  for (const row of code) {
    body.push(row);
    if (row.type !== "line") continue;
    for (const side of SIDES) {
      for (const annotation of under[side].get(row[side]?.[side] ?? -1) ?? []) {
        unplaced.delete(annotation);
        body.push(toRow(annotation));
      }
    }
  }
  return { head: [...unplaced].map(toRow), body };
}

/** One file's rows, from its header to the space that closes it. */
export function fileRows(file: DiffFile, options: FileOptions): Row[] {
  const plain = (type: "header" | "status" | "pictures" | "end"): Row => ({ type, file, id: type });
  if (options.folded) return [plain("header"), plain("end")];

  const code = codeRows(file, options);
  const notices = fileNotices(file);
  const allHidden =
    file.added + file.removed > 0 && !code.some((row) => row.type === "line" && row.startsChange);
  if (allHidden) notices.push("Only whitespace changed, and those changes are hidden.");
  const { head, body } = withAnnotations(file, code, options.annotations);
  return [
    plain("header"),
    ...notices.map((text): Row => ({ type: "notice", file, id: text, text })),
    ...(file.pending ? [plain("status")] : []),
    ...(file.binary || (SVG_NAME.test(file.path) && file.hunks.length > 0) ? [plain("pictures")] : []),
  ].concat(head, body, plain("end"));
}
