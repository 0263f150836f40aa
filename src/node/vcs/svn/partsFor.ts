/** Writes each change in the form that the server reads: paths from the repository's root, and revisions. */
import { indexHeader, nameToBytes, type Part, sidesHeader } from "../parts.ts";
import type { Body, BodyReader } from "./bodies.ts";
import type { Change } from "./changes.ts";

const ABSENT = "(nonexistent)";
/** Subversion takes every type outside text/ for binary, XML and JSON too. These surely are. */
const BINARY_TYPE = /application\/(?:octet-stream|pdf|zip)|image\/(?!svg)|audio\/|video\/|font\//;

export interface PartOptions {
  /** How the new side is named: "(working copy)" or "(revision 5)". */
  newRevision: string;
  /** Shows a copy whole, not as its difference from its source. */
  copiesAsAdds: boolean;
}

export async function partsFor(change: Change, read: BodyReader, options: PartOptions): Promise<Part[]> {
  const { newRevision, copiesAsAdds } = options;
  const asIs = await contentOf(change, read, []);
  // The server cannot show a copy that has no hunks.
  const asAddition =
    change.isFile && change.action === "added" && change.source && (copiesAsAdds || !asIs.hunks);
  const body = asAddition ? await contentOf(change, read, ["--show-copies-as-adds"]) : asIs;
  const source = asAddition ? undefined : change.source;

  const { path } = change;
  const oldSide = source ? `${source.path}\t(revision ${source.revision})` : `${path}\t${ABSENT}`;
  const newSide = `${path}\t${change.action === "deleted" ? ABSENT : newRevision}`;
  const header = indexHeader(path) + sidesHeader(oldSide, newSide);
  const properties =
    body.properties && `\nProperty changes on: ${nameToBytes(path)}\n${"_".repeat(67)}\n${body.properties}`;

  if (body.mimeType !== undefined) {
    const note = nameToBytes(`Binary files ${oldSide} and ${newSide} differ\n`);
    return [{ path, text: indexHeader(path) + note + properties }];
  }
  if (body.hunks) return [{ path, text: header + body.hunks + properties }];

  // The server drops a file whose header is followed by properties, so an empty file's go apart.
  const isEmptyFile = change.isFile && (change.action === "added" || change.action === "deleted");
  const hasOwnProperties = properties && change.action !== "deleted";
  return [
    ...(hasOwnProperties ? [{ path, text: header + properties, unlisted: "properties" }] : []),
    ...(isEmptyFile ? [{ path, text: header }] : []),
  ];
}

/** A body whose `mimeType` is set only if the file really is binary. */
async function contentOf(change: Change, read: BodyReader, options: string[]): Promise<Body> {
  const marked = await read(change, ...options);
  const isDoubtful = marked.mimeType !== undefined && !BINARY_TYPE.test(marked.mimeType);
  const body = isDoubtful ? await read(change, ...options, "--force") : marked;
  return body.hunks.includes("\0") ? { ...body, hunks: "", mimeType: "application/octet-stream" } : body;
}
