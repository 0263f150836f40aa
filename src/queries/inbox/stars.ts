import { queryOptions } from "@tanstack/react-query";
import { isAnyMissing, newestFirst, type Row } from "../../domain/requests/row.ts";
import { MINUTE } from "../../domain/time.ts";
import { readStarred, starList } from "../../sync/inbox/lookups.ts";
import { patchQuery, persisted, queryClient } from "../client.ts";
import { confirmSession, me } from "../session.ts";
import { account } from "./lists.ts";

/**
 * The requests that the user has starred. Every write invalidates the keys under "inbox", so this key is
 * elsewhere. Otherwise each request's page, which uses this list, would reload it after every write.
 */
export const starredQuery = () =>
  queryOptions({
    queryKey: ["starred"],
    queryFn: async ({ queryKey }): Promise<Row[]> => {
      const rows = await readStarred(account());
      if (isAnyMissing(queryClient.getQueryData<Row[]>(queryKey) ?? [], rows)) await confirmSession();
      return rows;
    },
    enabled: me() !== undefined,
    ...persisted(0),
    staleTime: 5 * MINUTE,
  });

function setStarInCache(row: Row, starred: boolean): void {
  patchQuery(starredQuery().queryKey, (rows) => {
    const others = rows.filter(({ id }) => id !== row.id);
    return starred ? [...others, row].sort(newestFirst) : others;
  });
}

let lastWrite: Promise<unknown> = Promise.resolve();

/** Shows the change at once, and undoes it if the server refuses. */
export async function setStarred(row: Row, starred: boolean): Promise<void> {
  setStarInCache(row, starred);
  // Send the writes in order, so that after two quick presses the second one wins.
  const write = lastWrite.then(
    (): Promise<unknown> =>
      starred
        ? starList(account()).create({ object_id: row.id }).save()
        : starList(account()).item(row.id).delete(),
  );
  lastWrite = write.catch(() => setStarInCache(row, !starred));
  await write;
}
