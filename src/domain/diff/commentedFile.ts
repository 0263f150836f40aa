import type { DiffComment } from "../../api/types.ts";
import { ANCHOR_KEY, type DiffAnchor, type DiffView, readAnchor, viewOf } from "./anchor.ts";
import { displayName, type FileLink, readFileLink } from "./serverNames.ts";

/** A comment from the server, or the anchor of one that is not sent yet. */
export type CommentOrAnchor = DiffComment | DiffAnchor;

/** The diff and file that a comment is on. Only Slipway's own comments also carry their lines, in `anchor`. */
export interface CommentedFile extends Pick<FileLink, "name" | "oldName"> {
  view: DiffView;
  path: string;
  anchor?: DiffAnchor;
}

export function commentedFileOf(comment: CommentOrAnchor): CommentedFile {
  const anchor = "links" in comment ? readAnchor(comment.extra_data[ANCHOR_KEY]) : comment;
  const links = "links" in comment ? comment.links : undefined;
  const file = links && readFileLink(links.interfilediff ?? links.filediff);
  if (anchor) {
    const { path } = anchor;
    return { view: viewOf(anchor), path, name: path, oldName: file?.oldName ?? path, anchor };
  }
  const { revision, name, oldName } = file as FileLink;
  const since = links?.interfilediff && readFileLink(links.filediff).revision;
  return { view: viewOf({ revision, since }), path: displayName(file as FileLink), name, oldName };
}
