// The API has no rows for an interdiff or between two commits. This is the only module that reads them
// from the HTML of the server's own pages, which is no public interface: its callers all have a fallback.
import type { Alignment } from "../../domain/diff/serverRows.ts";
import { server } from "../server.ts";

export interface HtmlRows extends Alignment {
  /** The old side's text on each row. */
  oldText: string[];
}

async function loadTable(path: string, query?: Record<string, number | undefined>): Promise<HtmlRows> {
  const html = new TextDecoder().decode(await server.link(server.url + path).bytes("*/*", query));
  // A parsed document is inert: it runs no script and loads nothing.
  const page = new DOMParser().parseFromString(html.slice(html.indexOf("<table")), "text/html");
  const rows: HtmlRows = { old: [], new: [], oldText: [] };
  for (const row of page.querySelectorAll("table.sidebyside > tbody > tr:has(> td pre)")) {
    // A new file has no old column.
    const [next, old = 0] = [...row.querySelectorAll(":scope > th")]
      .map((cell) => Number(cell.textContent))
      .reverse();
    const number = row.getAttribute("line");
    if (
      !Number.isInteger(next) ||
      !Number.isInteger(old) ||
      (number && Number(number) !== rows.new.length + 1)
    ) {
      throw new Error("The server's page is not laid out as expected.");
    }
    rows.old.push(old);
    rows.new.push(next ?? 0);
    rows.oldText.push(row.querySelector("pre")?.textContent ?? "");
  }
  return rows;
}

/** Every row of a file in an interdiff, or in a commit against an earlier commit's version of it. */
export function loadFileTable(
  requestId: number,
  revisions: string,
  ids: { filediff_id: number; interfilediff_id?: number; base_filediff_id?: number },
): Promise<HtmlRows> {
  const files = [ids.filediff_id, ids.interfilediff_id].filter(Boolean).join("-");
  const query = { expand: 1, "show-deleted": 1, "base-filediff-id": ids.base_filediff_id };
  return loadTable(`r/${requestId}/diff/${revisions}/fragment/${files}/`, query);
}

/** Just the rows that one comment is on. */
export function loadCommentTable(requestId: number, commentId: number): Promise<HtmlRows> {
  return loadTable(`r/${requestId}/_fragments/diff-comments/${commentId}/`);
}
