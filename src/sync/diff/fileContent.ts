// Fetches one side of a file as its bytes, to be saved.

import type { Link } from "../../api/index.ts";
import type { DiffFile } from "../../domain/diff/diffFile.ts";
import { otherSide, type Side } from "../../domain/diff/patch.ts";
import { fromByteString, toByteString } from "../../domain/patch/sections.ts";
import { binaryVersionsResource } from "./binaryVersions.ts";
import { filesOf } from "./filediffs.ts";
import type { DiffReader } from "./reader.ts";
import { type DiffSource, inOneCommit, plainSource } from "./revisions.ts";
import { loadFilediff } from "./serverFiles.ts";

type Bytes = Uint8Array<ArrayBuffer>;

async function hasBlobHash(content: string, hash: string): Promise<boolean> {
  const digest = await crypto.subtle.digest("SHA-1", fromByteString(`blob ${content.length}\0${content}`));
  const hex = Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.startsWith(hash);
}

/**
 * Restores CRLF line endings, which the server turns into LF. Git's hash of the file shows whether they were
 * CRLF. If the hash cannot be checked, the patch's line endings decide.
 */
async function withOwnEndings(bytes: Bytes, file: DiffFile, hash = ""): Promise<Bytes> {
  const crlf = toByteString(bytes).replace(/\r?\n/g, "\r\n");
  // A page that is not served over HTTPS or from this computer has no `crypto.subtle`.
  const canCheck = crypto.subtle && /^[0-9a-f]{7,40}$/.test(hash);
  return (canCheck ? await hasBlobHash(crlf, hash) : file.endings === "crlf") ? fromByteString(crlf) : bytes;
}

export async function loadFileContent(
  reader: DiffReader,
  source: DiffSource,
  file: DiffFile,
  side: Side,
): Promise<Bytes> {
  if (source.since) {
    // Each side of an interdiff is one revision's result, or the other's base if only that one has the file.
    const revisions = { old: source.since, new: source.revision };
    const from = file.revisions?.[side] ? side : otherSide(side);
    const own = file.revisions?.[from] as DiffFile;
    return loadFileContent(reader, plainSource(revisions[from]), own, from === side ? "new" : "old");
  }
  if (file.steps) return loadFileContent(reader, ...inOneCommit(source, file, side), side);
  if (file.binary) {
    const version = (await reader.read(binaryVersionsResource(source, file)))[side];
    if (!version) throw new Error(`This version of ${file.path} was not uploaded with the diff.`);
    return reader.server.link(reader.server.locate(version.absolute_url)).bytes("*/*");
  }
  // The server cannot apply a patch that has no lines, so the original file is fetched for either side.
  const isUnchanged = file.hunks.length === 0 && !file.damage;
  if (isUnchanged && file.status === "added") return new Uint8Array();
  const { id } = await loadFilediff(reader, source, file);
  const record = await filesOf(reader, source.revision).item(id).get({ "only-fields": "id" });
  const name = `${source.revision.draft ? "draft_" : ""}${side === "old" || isUnchanged ? "original" : "patched"}_file`;
  const link = (record.links as Record<string, Link | undefined>)[name];
  if (!link) throw new Error(`The server has no ${side} side of ${file.path}.`);
  const bytes = await reader.server.link(link).bytes("*/*");
  return withOwnEndings(bytes, file, side === "old" ? file.oldRevision : file.newRevision);
}
