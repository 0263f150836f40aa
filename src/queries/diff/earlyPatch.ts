import { hashKey } from "@tanstack/react-query";
import type { DiffView } from "../../domain/diff/anchor.ts";
import { patchKey, revisionsOf } from "../../sync/diff/revisions.ts";
import { readCache } from "../cache.ts";
import { persisted, queryClient, restoreQuery } from "../client.ts";
import { type RequestDetail, requestQuery } from "../request.ts";
import { server } from "../server.ts";

const PATCH_TYPE = "text/x-patch";
const LIFETIME = 30_000;

/** Patches asked for before their review request was known, by "request/revision". */
const asked = new Map<string, Promise<Uint8Array<ArrayBuffer> | undefined>>();

/**
 * On a first visit, asks for the patch together with the review request instead of after it. The caller
 * takes an address with no revision for revision 1, which is all that a new request has.
 * On a revisit it reads the newest patch from the disk, so that the page's first paint has the code.
 */
export async function requestPatchEarly(requestId: number, view: DiffView | undefined): Promise<void> {
  const { queryKey } = requestQuery(requestId);
  if (!view || queryClient.getQueryData(queryKey)) return;
  const seen = await readCache(hashKey(queryKey));
  if (seen) {
    const newest = revisionsOf(seen.data as RequestDetail, null).at(-1);
    return newest && restoreQuery({ queryKey: patchKey(newest), ...persisted(Infinity) });
  }
  for (const revision of view.since ? [view.revision, view.since] : [view.revision]) {
    const key = `${requestId}/${revision}`;
    if (asked.has(key)) continue;
    const endpoint = server.at("diff", { review_request_id: requestId, diff_revision: revision });
    asked.set(
      key,
      endpoint.bytes(PATCH_TYPE).catch(() => undefined),
    );
    setTimeout(() => asked.delete(key), LIFETIME);
  }
}

/** A published revision's patch, if it was asked for early and came. */
export async function earlyPatch(
  requestId: number,
  revision: number,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  return asked.get(`${requestId}/${revision}`);
}
