// The labels and notices that the diff viewer shows for a file.

import { changedBlocks } from "./blocks.ts";
import type { DiffFile } from "./diffFile.ts";
import { type DiffLine, isOneSided } from "./patch.ts";

const GENERATED_NAME =
  /(?:^|\/)(?:package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|go\.sum)$|\.(?:lock|lockfile|snap|min\.js|min\.css|js\.map|css\.map|pb\.go|pb\.h|pb\.cc)$|_pb2\.py$/;
const GENERATED_MARK = /@generated\b|\bgenerated\b.*\bDO NOT EDIT\b/i;
const SPECIAL_MODES: Record<string, string> = { "120000": "symbolic link", "160000": "submodule" };

/** A lockfile, a bundle, or a file whose first lines say that a tool wrote it. */
export function isGenerated(file: DiffFile): boolean {
  const top = file.hunks[0]?.lines.slice(0, 5) ?? [];
  return (
    GENERATED_NAME.test(file.path) ||
    top.some((line) => line.new <= 5 && GENERATED_MARK.test(line.text.slice(0, 200)))
  );
}

/** The server stores every line ending as LF, so a change of endings leaves two lines that read the same. */
function onlyLineEndingsDiffer(file: DiffFile): boolean {
  if (file.added === 0 || file.added !== file.removed) return false;
  return file.hunks.every(({ lines }) =>
    changedBlocks(lines).every(
      ({ removed, added }) =>
        removed.length === added.length && removed.every((line, at) => line.text === added[at]?.text),
    ),
  );
}

/**
 * Returns a label for a line whose ending is worth pointing out. `partner` is the line that it is paired
 * with.
 */
export function endingLabel(file: DiffFile, line: DiffLine, partner?: DiffLine): string | undefined {
  if (line.kind === "same") return undefined;
  if (line.noNewline) return "no newline at end of file";
  // In a large change, a blank line or a brace can be paired with an identical line by chance.
  const hasSameText = partner?.text === line.text && /\w/.test(line.text);
  if (file.endings === "mixed") return line.crlf ? "CRLF" : hasSameText ? "LF" : undefined;
  return hasSameText && line.kind === "added" && !partner.noNewline ? "line ending differs" : undefined;
}

/** A word or two for what happened to the file. An ordinary edit needs none. */
export function fileLabels(file: DiffFile): string[] {
  if (file.absent) return ["not in this diff"];
  if (file.isAttachment) return [];
  const reverted = file.revisions && !file.revisions.new;
  return [
    reverted ? "reverted" : file.status !== "modified" && file.status,
    SPECIAL_MODES[file.newMode ?? file.oldMode ?? ""],
    file.binary && "binary",
    file.rebased === "only" && "rebase only",
    isGenerated(file) && "generated",
  ].filter((label) => typeof label === "string");
}

function whyNoLines(file: DiffFile): string | undefined {
  if (file.absent) return "This file is not in this diff. It is listed because it has threads.";
  if (file.binary) {
    const unknown = file.revisions?.old && file.revisions.new && !file.newRevision;
    if (unknown) return "A binary file. The patches do not say whether it changed between these revisions.";
    return `A binary file was ${file.status === "modified" ? "changed" : file.status}.`;
  }
  if (file.hunks.length > 0 || file.pending || file.damage) return undefined;
  if (isOneSided(file)) return `An empty file was ${file.status}.`;
  return file.status === "modified" ? undefined : `The file was ${file.status}, and its content is the same.`;
}

/** What a reader should know about the file that its lines do not show. */
export function fileNotices(file: DiffFile): string[] {
  const { oldMode, newMode, revisions } = file;
  const upstreamOnly = file.rebased && file.whole && file.added + file.removed === 0;
  return [
    revisions &&
      !revisions.new &&
      "The newer revision no longer changes this file: the earlier change is shown in reverse.",
    (file.rebased === "only" || upstreamOnly) &&
      "The author's change is the same. All the differences come from a rebase.",
    whyNoLines(file),
    oldMode && newMode && oldMode !== newMode && `The mode changed from ${oldMode} to ${newMode}.`,
    ...new Set(
      file.properties?.map(({ name, changes }) => `The property ${name} changed: ${changes.join(", ")}`),
    ),
    (file.endingsOnly || onlyLineEndingsDiffer(file)) && "Only line endings differ.",
    file.endings === "crlf" && "Its lines end in CRLF.",
    file.damage && `The patch cannot be trusted for this file. ${file.damage}`,
  ].filter((notice) => typeof notice === "string");
}
