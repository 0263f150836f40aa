import { queryOptions } from "@tanstack/react-query";
import { type DiffComment, NetworkError } from "../../api/index.ts";
import type { LineRange } from "../../domain/diff/anchor.ts";
import { type CommentOrAnchor, commentedFileOf } from "../../domain/diff/commentedFile.ts";
import { type DiffFile, fileAt, sideOf } from "../../domain/diff/diffFile.ts";
import { fileNamed, readFileLink } from "../../domain/diff/serverNames.ts";
import { linesOnRows } from "../../domain/diff/serverRows.ts";
import { renumber } from "../../domain/diff/wholeFile.ts";
import { queryClient } from "../client.ts";
import { loadFilediffs } from "./filediffs.ts";
import { commitsQuery, loadFiles } from "./patches.ts";
import {
  type DiffSource,
  derived,
  keptFor,
  loadSource,
  plainSource,
  type Revision,
  revisionKey,
} from "./revisions.ts";
import { loadRows } from "./serverFiles.ts";
import { type HtmlRows, loadCommentTable } from "./serverHtml.ts";
import { loadWholeFile } from "./wholeFiles.ts";

/** A subject's own view and file. `range` is missing where its lines cannot be told. */
export interface CommentLines {
  source: DiffSource;
  file: DiffFile;
  range?: LineRange;
}

async function commitOf(revision: Revision, filediffId: number): Promise<string | undefined> {
  const has = async (commit?: string): Promise<boolean> =>
    (await loadFilediffs(revision, commit)).some(({ id }) => id === filediffId);
  if (!revision.diff.commit_count || (await has())) return undefined;
  for (const { commit_id } of await queryClient.fetchQuery(commitsQuery(revision))) {
    if (await has(commit_id)) return commit_id;
  }
  return undefined;
}

async function linesFromPage(
  source: DiffSource,
  file: DiffFile,
  comment: DiffComment,
): Promise<LineRange | undefined> {
  const { revision } = source;
  try {
    const table = await queryClient.fetchQuery({
      queryKey: [...revisionKey(revision), "comment table", comment.id],
      queryFn: async (): Promise<HtmlRows> => {
        const rows = await loadCommentTable(revision.requestId, comment.id);
        if (rows.new.length === 0) throw new Error("The server's page shows no lines.");
        return rows;
      },
      ...keptFor(revision),
    });
    const range = linesOnRows(table);
    if (!source.view.commit || range?.side !== "old") return range;
    // The API hides which commit the old side was, so those lines count only if they are this commit's.
    const ours = sideOf(file, "old").find((line) => line.old === range.first);
    return ours?.text.trim() === table.oldText[0]?.trim() ? range : undefined;
  } catch (error) {
    if (error instanceof NetworkError) throw error;
    return undefined;
  }
}

async function findLines(requestId: number, subject: CommentOrAnchor): Promise<CommentLines> {
  const origin = commentedFileOf(subject);
  const { anchor } = origin;
  let source = await loadSource(requestId, origin.view);
  const comment = subject as DiffComment;
  const filediffId = anchor ? 0 : readFileLink(comment.links.filediff).id;
  if (!anchor && !source.since)
    source = plainSource(source.revision, await commitOf(source.revision, filediffId));

  const files = await loadFiles(source);
  const file = anchor ? fileAt(files, anchor.path, anchor.side) : fileNamed(files, origin);
  if (!file) throw new Error(`${origin.path} is not in the diff that this comment was made on.`);
  if (anchor) {
    const { side, first, last } = anchor;
    const known = sideOf(file, side).filter((line) => line[side] >= first && line[side] <= last);
    if (!anchor.renumbered && known.length > last - first) return { source, file, range: anchor };
    const whole = await loadWholeFile(source, file);
    return { source, file: whole, range: anchor.renumbered ? anchor : renumber(file, whole, anchor) };
  }

  const { first_line, num_lines } = comment;
  if (source.since || source.view.commit) {
    const [whole, range] = await Promise.all([
      loadWholeFile(source, file),
      linesFromPage(source, file, comment),
    ]);
    return { source, file: whole, range };
  }
  if (file.whole) {
    const last = Math.min(first_line + num_lines - 1, file.added + file.removed);
    const side = file.status === "deleted" ? "old" : "new";
    return {
      source,
      file,
      range: first_line >= 1 && first_line <= last ? { side, first: first_line, last } : undefined,
    };
  }
  const [whole, rows] = await Promise.all([
    loadWholeFile(source, file),
    loadRows(source.revision, filediffId),
  ]);
  return { source, file: whole, range: linesOnRows(rows, first_line, num_lines) };
}

export function subjectKey(subject: CommentOrAnchor): unknown {
  return "links" in subject ? subject.id : subject;
}

/** The lines that a comment is on, in the diff that it was made on. Comments on one file share their calls. */
export const commentLinesQuery = (requestId: number, subject: CommentOrAnchor) =>
  queryOptions({
    queryKey: ["diff", requestId, "comment lines", subjectKey(subject)],
    queryFn: () => findLines(requestId, subject),
    ...derived,
  });
