// Decides how to show an uploaded file. Its first bytes decide, since its name and its declared type can be wrong.
import { detectUnicode } from "../text/decode.ts";

export type FileKind = "picture" | "text" | "markdown" | "pdf" | "video" | "audio" | "other";

export interface FileFormat {
  kind: FileKind;
  /** The media type that the content really has. */
  type: string;
  /** The kind that the file's name promises, if the content is of another. */
  namedAs?: FileKind;
}

/** How many bytes `detectFormat` looks at. An SVG file may have a long licence before its first element. */
export const HEAD_BYTES = 8192;

export const SVG_TYPE = "image/svg+xml";

/** Each pattern is matched against the file's first bytes, written as in `showBytes`. */
const SIGNATURES: [RegExp, FileKind, string][] = [
  [/^\x89PNG\r\n/, "picture", "image/png"],
  [/^\xff\xd8\xff/, "picture", "image/jpeg"],
  [/^GIF8[79]a/, "picture", "image/gif"],
  [/^RIFF.{4}WEBP/s, "picture", "image/webp"],
  [/^.{4}ftypavi[fs]/s, "picture", "image/avif"],
  [/^BM.{4}␀{4}/s, "picture", "image/bmp"],
  [/^␀␀␁␀[^␀]␀/, "picture", "image/x-icon"],
  [/^.{4}ftyp(?:hei[cx]|mif1)/s, "picture", "image/heic"],
  [/^(?:II\*␀|MM␀\*)/, "picture", "image/tiff"],
  [/^(?:\xef\xbb\xbf)?\s*%PDF-\d/, "pdf", "application/pdf"],
  [/^␀.{3}ftypM4[AB]/s, "audio", "audio/mp4"],
  [/^␀.{3}(?:ftyp|moov|mdat|wide)/s, "video", "video/mp4"],
  [/^␚E\xdf\xa3/, "video", "video/webm"],
  [/^OggS␀.{23}\x80theora/s, "video", "video/ogg"],
  [/^OggS␀/, "audio", "audio/ogg"],
  [/^RIFF.{4}WAVE/s, "audio", "audio/wav"],
  [/^fLaC[␀\x80]/, "audio", "audio/flac"],
  [/^(?:ID3[␂-␄]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, "audio", "audio/mpeg"],
];

const NAMES: [RegExp, FileKind][] = [
  [/\.(?:png|jpe?g|gif|webp|avif|bmp|ico|svg)$/i, "picture"],
  [/\.(?:md|markdown|mdown|mkd)$/i, "markdown"],
  [/\.(?:txt|log|csv|json)$/i, "text"],
  [/\.pdf$/i, "pdf"],
  [/\.(?:mp4|m4v|mov|webm|ogv)$/i, "video"],
  [/\.(?:mp3|m4a|wav|flac|oga|opus)$/i, "audio"],
];

export function kindByName(filename: string): FileKind | undefined {
  return NAMES.find(([pattern]) => pattern.test(filename))?.[1];
}

/** One character for each byte, with Unicode's symbols for control codes, so that patterns stay readable. */
function showBytes(bytes: Uint8Array): string {
  const isControl = (byte: number): boolean => byte < 32 && byte !== 10 && byte !== 13;
  return String.fromCharCode(...Array.from(bytes, (byte) => (isControl(byte) ? 0x2400 + byte : byte)));
}

function startsSvg(text: string): boolean {
  const withoutProlog = text.replace(/<\?.*?\?>|<!--.*?-->|<!DOCTYPE\s+svg[^[>]*(?:\[.*?\]\s*)?>/gis, "");
  return /^\s*<(?:\w+:)?svg[\s>/]/.test(withoutProlog);
}

function formatByContent(head: Uint8Array): FileFormat {
  const start = showBytes(head.subarray(0, 64));
  const [, kind, type] = SIGNATURES.find(([pattern]) => pattern.test(start)) ?? [];
  if (kind && type) return { kind, type };
  const unicode = detectUnicode(head);
  if (unicode?.startsWith("utf-32")) return { kind: "text", type: "text/plain" };
  const text = new TextDecoder(unicode).decode(head);
  if (text.includes("\0")) return { kind: "other", type: "application/octet-stream" };
  return startsSvg(text) ? { kind: "picture", type: SVG_TYPE } : { kind: "text", type: "text/plain" };
}

export function detectFormat(bytes: Uint8Array, filename: string): FileFormat {
  const format = formatByContent(bytes.subarray(0, HEAD_BYTES));
  const kindFromName = kindByName(filename);
  if (format.kind === "text" && kindFromName === "markdown")
    return { kind: kindFromName, type: "text/markdown" };
  // Sound and video share their containers, so only the name tells them apart.
  if (format.kind === "video" && kindFromName === "audio") return { ...format, kind: kindFromName };
  // Markdown may begin with an SVG element, and a text file may hold the source of one.
  if (format.type === SVG_TYPE && (kindFromName === "markdown" || kindFromName === "text"))
    return { kind: kindFromName, type: `text/${kindFromName === "text" ? "plain" : kindFromName}` };
  return kindFromName && kindFromName !== format.kind ? { ...format, namedAs: kindFromName } : format;
}
