// If the server cannot serialise one row, it answers 500 for the whole page. These helpers load the other
// rows anyway.

import { type Endpoint, hasStatus, type Query } from "../../api/index.ts";

const LARGEST_PAGE = 200;

export async function withFallback<T>(quick: Promise<T>, slow: () => Promise<T>): Promise<T> {
  try {
    return await quick;
  } catch (error) {
    if (!hasStatus(error, 500)) throw error;
    return slow();
  }
}

/**
 * Groups the wanted rows into runs that are adjacent in the list, so that each run can be loaded as one page.
 */
function adjacentRuns<Row>(list: Row[], wanted: Row[]): Row[][] {
  const runs: Row[][] = [];
  for (const [index, row] of list.entries()) {
    if (!wanted.includes(row)) continue;
    const run = runs.at(-1);
    if (run && run.at(-1) === list[index - 1] && run.length < LARGEST_PAGE) run.push(row);
    else runs.push([row]);
  }
  return runs;
}

interface RowReading<Row, Full> {
  endpoint: Endpoint<Full[]>;
  query?: Query;
  /** The whole list in order, from a cheaper call that does not fail. */
  list: Row[];
  wanted: Row[];
  /**
   * Loads a row that makes its page fail, or that has moved off the page. Returns undefined if it was
   * deleted.
   */
  readAlone: (row: Row) => Promise<Full | undefined>;
}

/**
 * Reads some rows of a list in full, in the list's order. If a page fails, each half is tried separately,
 * until the rows that cause the failure are found.
 */
export async function readRows<Row extends { id: number }, Full extends { id: number }>({
  endpoint,
  query,
  list,
  wanted,
  readAlone,
}: RowReading<Row, Full>): Promise<Full[]> {
  async function readPage(rows: Row[]): Promise<Full[]> {
    const start = list.findIndex(({ id }) => id === rows[0]?.id);
    const page = endpoint
      .get({ ...query, start, "max-results": rows.length })
      .then((got) => got.toJSON().items);
    return withFallback(page, async () => {
      const half = Math.floor(rows.length / 2);
      return half === 0
        ? []
        : [...(await readPage(rows.slice(0, half))), ...(await readPage(rows.slice(half)))];
    });
  }
  const read: Full[] = [];
  for (const run of adjacentRuns(list, wanted)) {
    const page = await readPage(run);
    for (const row of run) {
      const full = page.find(({ id }) => id === row.id) ?? (await readAlone(row));
      if (full) read.push(full);
    }
  }
  return read;
}
