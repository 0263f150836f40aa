import { type Alignment, plainText } from "./serverRows.ts";

export interface PageRows extends Alignment {
  /** The old side's text on each row. */
  oldText: string[];
  /**
   * Set for a comment on commits: the query parameters of its link, which name the commits that it was made
   * on.
   */
  commitIds?: Record<string, string>;
}

// The server escapes all code and names, so every "<" in its page starts one of its own tags.
const TAG = /<[^>]*>/g;
const CODE_CELL = /<pre\b[^>]*>(.*?)<\/pre>/s;
const COMMITS_LINK = /<a href="[^"?]*\?([^"#]*tip-commit-id=[^"#]*)/;
// The server closes some <th> cells with </td>.
const NUMBER_CELL = /<th\b[^>]*>(.*?)<\/t[hd]>/gs;
/**
 * Matches any tag. It captures the span of arrows with which the server draws a change of indentation, to
 * keep it.
 */
const TAG_OR_ARROWS = /(<span class="(?:un)?indent">.*?<\/span>)|<[^>]*>/gs;

/**
 * Reads the rows of a diff from the HTML of the server's own pages. Throws if the HTML has no rows, or an
 * unexpected layout.
 */
export function readPageRows(html: string): PageRows {
  const rows: PageRows = { old: [], new: [], oldText: [] };
  const start = html.search(/<table\b[^>]*\bsidebyside\b/);
  for (const row of start < 0 ? [] : html.slice(start).split(/<tr\b/)) {
    const code = CODE_CELL.exec(row)?.[1];
    if (code === undefined) continue;
    // A new file has no old column.
    const [next = Number.NaN, old = 0] = [...row.matchAll(NUMBER_CELL)]
      .map(([, cell = ""]) => Number(cell.replace(TAG, "")))
      .reverse();
    const number = /^[^>]*\sline="(\d+)"/.exec(row)?.[1];
    if (
      !Number.isInteger(next) ||
      !Number.isInteger(old) ||
      (number && Number(number) !== rows.new.length + 1)
    ) {
      throw new Error("The server's page is not laid out as expected.");
    }
    rows.old.push(old);
    rows.new.push(next);
    rows.oldText.push(plainText(code.replace(TAG_OR_ARROWS, "$1")));
  }
  if (rows.new.length === 0) throw new Error("The server's page shows no lines.");
  const query = COMMITS_LINK.exec(html)?.[1]?.replaceAll("&amp;", "&");
  return query ? { ...rows, commitIds: Object.fromEntries(new URLSearchParams(query)) } : rows;
}
