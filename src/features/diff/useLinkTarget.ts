import { useLocation } from "@tanstack/react-router";
import { useMemo } from "react";
import { type DiffFile, fileAt } from "../../domain/diff/diffFile.ts";
import { readFragment } from "../../domain/diff/links.ts";
import { rowLinkQuery } from "../../queries/diff/queries.ts";
import { useOptionalQuery } from "../../queries/diff/useOptionalQuery.ts";
import type { DiffSource } from "../../sync/diff/revisions.ts";
import type { Cursor } from "../../widgets/diffViewer/useCursor.ts";
import type { DiscussionItem } from "./useDiscussion.ts";

/** Returns the cursor position that the address's fragment links to, once that line or comment has loaded. */
export function useLinkTarget(
  source: DiffSource | undefined,
  files: DiffFile[],
  items: ReadonlyMap<string, DiscussionItem[]>,
): Cursor | undefined {
  const address = useLocation({ select: ({ href }) => href });
  const link = readFragment(address.includes("#") ? address.slice(address.indexOf("#") + 1) : "");
  const row = useOptionalQuery(
    source && link && "row" in link ? rowLinkQuery(source, link.filediff, link.row) : undefined,
  );

  let target: Cursor | undefined;
  const lines = link && "path" in link ? link : row.data;
  const file = lines && fileAt(files, lines.path, lines.range?.side)?.key;
  if (file && lines.range) {
    const { side, first, last } = lines.range;
    target = { spot: { file, side, line: first }, from: last, align: "center" };
  } else if (file) {
    target = { spot: { file, id: "header" }, align: "top" };
  } else if (link && "comment" in link) {
    for (const [file, fileItems] of items) {
      const item = fileItems.find(({ thread }) => thread?.comment.id === link.comment);
      if (item) target = { spot: { file, id: item.id }, align: "center" };
    }
  }
  // The viewer moves its cursor whenever it gets a new object, so return the same one until the address
  // changes.
  const key = target && JSON.stringify([target, address]);
  return useMemo(() => key && JSON.parse(key)[0], [key]);
}
