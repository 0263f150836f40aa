import type { Entry } from "../../domain/attention/sections.ts";
import type { Row } from "../../domain/requests/row.ts";

export interface Group {
  id: string;
  title: string;
  /** Where the title is shown above the rows. */
  headed?: boolean;
  entries: Entry[];
  /** More may belong here than have been read. */
  partial?: boolean;
}

/** What a view shows, whether it is sorted by turn or is one of the server's lists. */
export interface Content {
  /** Undefined until the first rows are there. */
  groups: Group[] | undefined;
  /** Everything that was read, before the filters. */
  rows: Row[];
  /** When it was read. */
  readAt: number;
  error: unknown;
  /** More is on its way. */
  busy: boolean;
  retry: () => void;
  /** Whether a changed request that is not among the rows would now be. */
  wouldShow: (row: Row) => boolean;
  /** Where the server has more than was read. */
  rest?: { text: string; label: string; load: () => void; onScroll: boolean };
}
