import { inflateSync } from "node:zlib";
import { applyHunks } from "../../../domain/patch/applyHunks.ts";
import { fromByteString, toByteString } from "../../../domain/patch/sections.ts";
import type { EditedFile } from "../../../workflows/patch/editPatch.ts";
import { isBlobName, isBlobOf } from "../git/land/blobs.ts";
import type { DiskFile } from "./diskFiles.ts";

const SYMLINK_MODE = "120000";
const BASE_85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
/** Ten times what a server takes by default. */
const MAX_BINARY_BYTES = 100 * 1024 * 1024;

export type FileOutcome =
  /** `file` is undefined for one that is deleted. */
  | { kind: "applied"; file: DiskFile | undefined }
  /** `marked` is the file with conflict markers, if it can have any. */
  | { kind: "conflict"; marked?: DiskFile }
  | { kind: "missing" | "inexact" };

/** Works out what one file's part of a patch makes of `source`, the file at its old path. */
export function patchFile(change: EditedFile, source: DiskFile | undefined): FileOutcome {
  const { status, oldRevision, newRevision, newMode } = change;
  if (change.damage) return { kind: "inexact" };
  if (!source && status !== "added")
    return status === "deleted" ? { kind: "applied", file: undefined } : { kind: "conflict" };
  const original = source?.content ?? new Uint8Array();
  const withContent = (content: Uint8Array): DiskFile => ({
    content,
    isLink: newMode ? newMode === SYMLINK_MODE : source?.isLink,
    permissions: permissionsFor(change, source),
  });

  if (change.binary) {
    // Only a Git-style patch names a binary file's two versions by their hashes.
    const hasHashes = oldRevision !== undefined && newRevision !== undefined;
    if (hasHashes && isBlobName(oldRevision) && !isBlobOf(oldRevision, original)) return { kind: "conflict" };
    if (status === "deleted") return { kind: "applied", file: undefined };
    const content = change.content ?? embeddedContent(change.section);
    if (!content) return { kind: "missing" };
    if (isBlobName(newRevision) && !isBlobOf(newRevision, content))
      return { kind: change.content ? "inexact" : "missing" };
    return { kind: "applied", file: withContent(content) };
  }
  const { text, hasConflict } = applyHunks(toByteString(original), change.hunks);
  if (status === "deleted") {
    const hasOtherLines = hasConflict || (text !== "" && change.hunks.length > 0);
    return hasOtherLines ? { kind: "conflict" } : { kind: "applied", file: undefined };
  }
  const file = withContent(fromByteString(text));
  return hasConflict
    ? { kind: "conflict", marked: file.isLink ? undefined : file }
    : { kind: "applied", file };
}

function permissionsFor({ oldMode, newMode }: EditedFile, source: DiskFile | undefined): number | undefined {
  const permissions = source?.permissions;
  if (newMode === oldMode) return permissions;
  if (newMode !== "100755") return permissions === undefined ? undefined : permissions & ~0o111;
  // Whoever may read the file may now run it.
  return permissions === undefined ? 0o755 : permissions | ((permissions & 0o444) >> 2);
}

/** Mercurial puts a binary file's new content in the patch: compressed, in base 85, each line after its length. */
function embeddedContent(section: string): Uint8Array | undefined {
  const lines = /\nGIT binary patch\nliteral \d+\n((?:[A-Za-z]\S+\n)+)/
    .exec(section)?.[1]
    ?.trimEnd()
    .split("\n");
  if (!lines) return undefined;
  const chunks = lines.map((line) => {
    const words = (line.slice(1).match(/.{5}/g) ?? []).map((digits) =>
      [...digits].reduce((value, digit) => value * 85 + BASE_85.indexOf(digit), 0),
    );
    const bytes = words.flatMap((word) => [24, 16, 8, 0].map((shift) => (word >>> shift) & 0xff));
    return Buffer.from(bytes.slice(0, BASE_85.indexOf(line.charAt(0)) - BASE_85.indexOf("A") + 1));
  });
  try {
    return inflateSync(Buffer.concat(chunks), { maxOutputLength: MAX_BINARY_BYTES });
  } catch {
    return undefined;
  }
}
