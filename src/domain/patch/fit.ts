// Checks locally whether the server will be able to apply a patch.

import { parsePatch } from "../diff/parsePatch.ts";
import { type DiffLine, type Hunk, isOn } from "../diff/patch.ts";
import { toByteString } from "./sections.ts";

/** The server applies a diff with GNU patch, which may overlook this many lines of context at each end of a hunk. */
const FUZZ = 2;

/** "loosely" means that the patch needs an offset or fuzz, so only the server can tell whether it applies. */
export type Fit = { fits: "exactly" | "loosely" } | { fits: "not"; line: number };

/** One character for each byte, with CRLF turned into LF as on the server. */
function comparable(bytes: Uint8Array): string {
  return toByteString(bytes).replace(/\r{1,2}\n/g, "\n");
}

/**
 * Checks whether one file's section of a patch applies to its old content. If not, `line` is the old
 * content's line that differs from the patch.
 */
export function fitOf(filePatch: Uint8Array, original: Uint8Array): Fit {
  const text = comparable(original);
  const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
  // Encode the byte string again, so that the parser returns the original bytes: "é" in Latin-1 must not
  // match "é" in UTF-8.
  const [file] = parsePatch(new TextEncoder().encode(comparable(filePatch))).files;
  const isAt = (wanted: DiffLine[], index: number): boolean =>
    wanted.every((line, offset) => lines[index + offset] === line.text);

  let fits: Fit["fits"] = "exactly";
  for (const hunk of file?.hunks ?? []) {
    const old = hunk.lines.filter((line) => isOn(line, "old"));
    const endsFile = hunk.oldStart - 1 + old.length === lines.length;
    const agreesOnEnd = Boolean(old.at(-1)?.noNewline) === (endsFile && /[^\n]$/.test(text.slice(-1)));
    if (isAt(old, hunk.oldStart - 1) && agreesOnEnd) continue;
    const core = withoutOuterContext(hunk).filter((line) => isOn(line, "old"));
    if (core.length > 0 && !lines.some((_, index) => isAt(core, index))) {
      const differing = old.find((line) => lines[line.old - 1] !== line.text);
      return { fits: "not", line: differing?.old ?? hunk.oldStart };
    }
    fits = "loosely";
  }
  return { fits };
}

function withoutOuterContext({ lines }: Hunk): DiffLine[] {
  const isChange = ({ kind }: DiffLine): boolean => kind !== "same";
  const start = Math.min(FUZZ, Math.max(0, lines.findIndex(isChange)));
  return lines.slice(start, Math.max(lines.length - FUZZ, lines.findLastIndex(isChange) + 1));
}
