import { queryOptions } from "@tanstack/react-query";
import type { Endpoint } from "../../api/index.ts";
import { type ListedRequest, newestFirst, type Row, toRow } from "../../domain/requests/row.ts";
import { MINUTE } from "../../domain/time.ts";
import { patchQuery, persisted } from "../client.ts";
import { server } from "../server.ts";
import { me } from "../session.ts";
import { rowShape } from "./rows.ts";

function stars(): Endpoint<{ watched_review_request: ListedRequest }[]> {
  return server.at("watched_review_requests", { username: me() ?? "" });
}

/** Not under "inbox": every request's page shows its star, and must not read this list after each write. */
export const starredQuery = () =>
  queryOptions({
    queryKey: ["starred"],
    queryFn: async (): Promise<Row[]> => {
      const { items } = (await stars().get({ status: "all", ...rowShape() })).toJSON();
      return items.map((item) => toRow(item.watched_review_request)).sort(newestFirst);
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
      starred ? stars().create({ object_id: row.id }).save() : stars().item(row.id).delete(),
  );
  lastWrite = write.catch(() => show(row, !starred));
  await write;
}
