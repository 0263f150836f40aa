import { queryOptions } from "@tanstack/react-query";
import { isAnyMissing, newestFirst, type Row } from "../../domain/requests/row.ts";
import { MINUTE } from "../../domain/time.ts";
import { readStarred, starList } from "../../sync/inbox/lookups.ts";
import { patchQuery, persisted, queryClient } from "../client.ts";
import { confirmSession, me } from "../session.ts";
import { account } from "./lists.ts";

/** Not under "inbox": every request's page shows its star, and must not read this list after each write. */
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

function show(row: Row, starred: boolean): void {
  patchQuery(starredQuery().queryKey, (rows) => {
    const others = rows.filter(({ id }) => id !== row.id);
    return starred ? [...others, row].sort(newestFirst) : others;
  });
}

let lastWrite: Promise<unknown> = Promise.resolve();

/** Shows at once, and is taken back if the server refuses. */
export async function setStarred(row: Row, starred: boolean): Promise<void> {
  show(row, starred);
  // In order, so that two quick presses end as the second one left it.
  const write = lastWrite.then(
    (): Promise<unknown> =>
      starred
        ? starList(account()).create({ object_id: row.id }).save()
        : starList(account()).item(row.id).delete(),
  );
  lastWrite = write.catch(() => show(row, !starred));
  await write;
}
