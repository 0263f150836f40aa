import { hashKey } from "@tanstack/react-query";
import type { Query } from "../../api/index.ts";
import {
  type DiffSize,
  detailsKey,
  hasDetails,
  type RowDetails,
  sizeKey,
  toDetails,
} from "../../domain/requests/details.ts";
import { byId, newestFirst, type Row } from "../../domain/requests/row.ts";
import { readDetails, readDiffSize } from "../../sync/requests/details.ts";
import { toRanges } from "../../sync/requests/ranges.ts";
import { canPrefetch } from "../budget.ts";
import { collection } from "../collection.ts";
import { knownPeople, needsReading, rememberPeople } from "../people/known.ts";
import { server } from "../server.ts";

export const rowDetails = collection<RowDetails>("row details");
/** A published revision never changes, so its size is read once. */
export const diffSizes = collection<DiffSize>("diff sizes");

export interface RowsOnScreen {
  shown: Row[];
  /** All the rows of the view. They tell how many others lie between two that are shown. */
  loaded: Row[];
  /** The server's list that a row came from. */
  listOf: (row: Row) => Query;
}

async function loadRange(query: Query, rows: Row[]): Promise<void> {
  const found = await readDetails({ server, query }, rows);
  const people = [...found.values()].flatMap(({ submitter, target_people = [] }) =>
    submitter ? [submitter, ...target_people] : [],
  );
  await rememberPeople(people);
  await rowDetails.add(
    rows.filter(hasDetails).flatMap((row) => {
      const request = found.get(row.id);
      return request ? [[detailsKey(row), toDetails(row, request, Date.now())]] : [];
    }),
  );
}

async function load({ shown, loaded, listOf }: RowsOnScreen, signal: AbortSignal): Promise<void> {
  const mayGoOn = (): boolean => !signal.aborted && canPrefetch();
  const rows = [...byId([...loaded, ...shown]).values()].sort(newestFirst);
  for (const [key, query] of new Map(shown.map((row) => [hashKey([listOf(row)]), listOf(row)]))) {
    const [people, details] = [await knownPeople.all(), await rowDetails.all()];
    const isWanted = (row: Row): boolean =>
      shown.includes(row) &&
      (needsReading(people.get(row.author)) ||
        (hasDetails(row) && (details.get(detailsKey(row))?.expires ?? 0) < Date.now()));
    const list = rows.filter((row) => hashKey([listOf(row)]) === key);
    for (const range of toRanges(list, isWanted)) if (mayGoOn()) await loadRange(query, range);
  }
  for (const row of shown.filter(hasDetails)) {
    const revision = row.revision ?? rowDetails.current().get(detailsKey(row))?.revision;
    const key = sizeKey(row.id, revision);
    if (revision && !(await diffSizes.all()).has(key) && mayGoOn())
      await diffSizes.add([[key, await readDiffSize(server, row.id, revision)]]);
  }
}

let lastLoad = Promise.resolve();

/**
 * Reads what is not known yet, one call at a time so that nothing is asked for twice. A failure is ignored: the
 * rows are whole without these details, and the next scroll or refresh tries again.
 */
export function loadRowDetails(rows: RowsOnScreen, signal: AbortSignal): void {
  lastLoad = lastLoad.then(() => load(rows, signal)).catch(() => {});
}
