import { hashKey } from "@tanstack/react-query";
import type { Row } from "../../domain/requests/row.ts";
import { patchKey, type Revision, revisionsOf } from "../../sync/diff/revisions.ts";
import { canPrefetch } from "../budget.ts";
import { readCache, writeCache } from "../cache.ts";
import { persisted, queryClient } from "../client.ts";
import { prefetchConversation } from "../conversation.ts";
import { server } from "../server.ts";

/**
 * Writes the patch directly to the disk cache, so that the inbox neither holds it in memory nor loads the
 * parser.
 */
async function storePatch(revision: Revision): Promise<void> {
  const key = hashKey(patchKey(revision));
  if (await readCache(key)) return;
  const data = await server.link(revision.diff.links.self).bytes("text/x-patch");
  await writeCache(key, { data, updatedAt: Date.now() });
}

async function readRequest(id: number): Promise<true> {
  const newest = revisionsOf(await prefetchConversation(id), null).at(-1);
  if (newest) await storePatch(newest);
  return true;
}

/**
 * Prefetches requests into the disk cache, one at a time and once for each update, so that they open at once
 * even in a new tab. Failures are ignored here, since the request's own page will show them.
 */
export async function readAhead(rows: Pick<Row, "id" | "updated">[], signal: AbortSignal): Promise<void> {
  for (const { id, updated } of rows) {
    if (signal.aborted || !canPrefetch()) return;
    await queryClient.prefetchQuery({
      queryKey: ["read ahead", id, updated],
      queryFn: () => readRequest(id),
      retry: false,
      ...persisted(Infinity),
    });
  }
}
