/** Writes each change in the form that the server reads: paths from the repository's root, and revisions. */
import { indexHeader, nameToBytes, type Part, sidesHeader } from "../parts.ts";
import type { Change } from "./changes.ts";
import type { DiffText, DiffTextReader } from "./diffText.ts";

const NO_FILE = "(nonexistent)";
/** Subversion treats every type outside text/ as binary, even XML and JSON. These types really are binary. */
const BINARY_TYPE = /application\/(?:octet-stream|pdf|zip)|image\/(?!svg)|audio\/|video\/|font\//;

export interface PartOptions {
  /** How the new side is named: "(working copy)" or "(revision 5)". */
  newRevision: string;
  /** Shows a copied file as a new one, instead of comparing it with its source. */
  copiesAsAdds: boolean;
}

export async function partsFor(change: Change, read: DiffTextReader, options: PartOptions): Promise<Part[]> {
  const { newRevision, copiesAsAdds } = options;
  const plainText = await readDiffText(change, read, []);
  // The server cannot show a copy that has no hunks.
  const asAddition =
    change.isFile && change.action === "added" && change.source && (copiesAsAdds || !plainText.hunks);
  const text = asAddition ? await readDiffText(change, read, ["--show-copies-as-adds"]) : plainText;
  const source = asAddition ? undefined : change.source;

  const { path } = change;
  const oldSide = source ? `${source.path}\t(revision ${source.revision})` : `${path}\t${NO_FILE}`;
  const newSide = `${path}\t${change.action === "deleted" ? NO_FILE : newRevision}`;
  const header = indexHeader(path) + sidesHeader(oldSide, newSide);
  const properties =
    text.properties && `\nProperty changes on: ${nameToBytes(path)}\n${"_".repeat(67)}\n${text.properties}`;

  if (text.mimeType !== undefined) {
    const note = nameToBytes(`Binary files ${oldSide} and ${newSide} differ\n`);
    return [{ path, text: indexHeader(path) + note + properties }];
  }
  if (text.hunks) return [{ path, text: header + text.hunks + properties }];

  // The server drops a file whose header is followed by properties, so an added or deleted empty file gets
  // its header twice: once with the properties, and once alone.
  const isEmptyFile = change.isFile && (change.action === "added" || change.action === "deleted");
  const hasOwnProperties = properties && change.action !== "deleted";
  return [
    ...(hasOwnProperties ? [{ path, text: header + properties, unlisted: "properties" }] : []),
    ...(isEmptyFile ? [{ path, text: header }] : []),
  ];
}

/**
 * Reads a change's diff, with --force if its MIME type may be text. `mimeType` is then set only for real
 * binaries.
 */
async function readDiffText(change: Change, read: DiffTextReader, options: string[]): Promise<DiffText> {
  const unforced = await read(change, ...options);
  const mayBeText = unforced.mimeType !== undefined && !BINARY_TYPE.test(unforced.mimeType);
  const text = mayBeText ? await read(change, ...options, "--force") : unforced;
  return text.hunks.includes("\0") ? { ...text, hunks: "", mimeType: "application/octet-stream" } : text;
}
