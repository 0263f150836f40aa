import type { Query } from "../../api/index.ts";
import type { InboxItem } from "../../domain/attention/sections.ts";
import type { Row } from "../../domain/requests/row.ts";

export interface Group {
  id: string;
  title: string;
  /** Whether the title is shown above the rows. */
  headed?: boolean;
  entries: InboxItem[];
  /** Whether requests that have not been loaded may also belong in this group. */
  partial?: boolean;
}

/** What a view shows, whether it is sorted by whose turn it is or is one of the server's lists. */
export interface Content {
  /** Undefined until the first rows have loaded. */
  groups: Group[] | undefined;
  /** Every row that was loaded, before filtering. */
  rows: Row[];
  /** The server's list that a row came from. */
  listOf: (row: Row) => Query;
  /** When the rows were loaded. */
  readAt: number;
  error: unknown;
  /** Whether rows are being loaded now. */
  busy: boolean;
  retry: () => void;
  /** Whether a request that the poll found, and that is not among the rows, would appear after a refresh. */
  wouldShow: (row: Row) => boolean;
  /** Set if the server has more rows. It holds the message and the button that offer to load them. */
  rest?: { text: string; label: string; load: () => void; onScroll: boolean };
}
