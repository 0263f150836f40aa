// Reads a text attachment, and finds the lines that a comment on it is about.

import { type DocumentBlock, renderDocument } from "../../components/renderDocument.ts";
import {
  findRendered,
  fromServerRows,
  type Lines,
  splitLines,
  toServerRows,
} from "../../domain/attachments/textLines.ts";
import { LIMITS } from "../../domain/diff/diffFile.ts";
import { type DecodedText, decodeText } from "../../domain/text/decode.ts";
import { formatCount } from "../../domain/text/plural.ts";
import { formatSize } from "../../domain/text/size.ts";
import type { AttachmentLocation } from "../../workflows/outbox/edit.ts";

export interface TextFile extends DecodedText {
  lines: string[];
  /** The text as rendered Markdown, worked out on first use. Undefined if it is too long for that. */
  blocks: () => DocumentBlock[] | undefined;
}

function read(bytes: Uint8Array): TextFile | Error {
  if (bytes.length > LIMITS.bytes)
    return new Error(`It is over the limit of ${formatSize(LIMITS.bytes)} for text.`);
  try {
    const decoded = decodeText(bytes);
    const lines = splitLines(decoded.text);
    if (lines.length > LIMITS.lines)
      return new Error(`It is over the limit of ${formatCount(LIMITS.lines)} lines.`);
    let rendered: { blocks?: DocumentBlock[] } | undefined;
    const blocks = (): DocumentBlock[] | undefined => {
      rendered ??= { blocks: renderDocument(decoded.text) };
      return rendered.blocks;
    };
    return { ...decoded, lines, blocks };
  } catch (error) {
    return error as Error;
  }
}

const fileCache = new WeakMap<Uint8Array, TextFile | Error>();

/** Returns the file, or the reason why it cannot be shown. The same bytes always give the same object. */
export function readTextFile(bytes: Uint8Array): TextFile | Error {
  const file = fileCache.get(bytes) ?? read(bytes);
  fileCache.set(bytes, file);
  return file;
}

/**
 * Returns the `extra_data` of a new comment on these lines. It always refers to the source view of one
 * revision, because the server's row numbers in a rendered view or a comparison cannot be worked out here.
 */
export function linesToExtraData(file: TextFile, lines: Lines): AttachmentLocation["extraData"] {
  const { first, last } = toServerRows(file, lines);
  return { viewMode: "source", beginLineNum: first, endLineNum: last };
}

export interface CommentedText {
  /** The revision that has the lines. It is the older one for a comment on lines that a comparison removes. */
  attachmentId: number;
  findIn: (file: TextFile) => Lines | undefined;
  /** The text as the server quotes it, for when the lines cannot be found. */
  quoted: string;
}

/** Reads one side of the table that the server sends with a comment. Only its text is used, never its markup. */
function readThumbnail(html: string, side: "old" | "new"): { numbers: number[]; quoted: string } {
  const table = new DOMParser().parseFromString(html, "text/html").querySelector("table");
  const cells = [...(table?.rows ?? [])].flatMap(({ cells }) => {
    const [heading, cell] = [...cells].slice(side === "old" ? 0 : -2);
    const number = Number(heading?.textContent);
    return number > 0 && cell
      ? [{ number, text: (cell.querySelector(":scope > pre") ?? cell).textContent }]
      : [];
  });
  return { numbers: cells.map(({ number }) => number), quoted: cells.map(({ text }) => text).join("\n") };
}

/** Returns undefined for a comment on the whole file. */
export function commentedText(place: AttachmentLocation, thumbnailHtml = ""): CommentedText | undefined {
  const { attachmentId, diffAgainstId, extraData = {} } = place;
  const rows = { first: Number(extraData.beginLineNum), last: Number(extraData.endLineNum) };
  if (!(rows.first >= 1 && rows.last >= rows.first)) return undefined;

  const newSide = readThumbnail(thumbnailHtml, "new");
  const isOnOldSide = diffAgainstId !== undefined && newSide.numbers.length === 0;
  const { numbers, quoted } = isOnOldSide ? readThumbnail(thumbnailHtml, "old") : newSide;
  const [first, last] = [numbers[0], numbers.at(-1)];
  const findIn = (file: TextFile): Lines | undefined => {
    if (extraData.viewMode === "rendered")
      return findRendered(file.blocks() ?? [], quoted, first ?? rows.first);
    if (!diffAgainstId) return fromServerRows(file, rows);
    // A comment on a comparison stores row numbers of the server's diff table. Only the thumbnail has the
    // file's line numbers.
    return first && last && last <= file.lines.length ? { first, last } : undefined;
  };
  return { attachmentId: isOnOldSide ? diffAgainstId : attachmentId, findIn, quoted };
}
