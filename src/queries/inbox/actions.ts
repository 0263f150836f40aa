import { hasStatus, isTransient } from "../../api/index.ts";
import type { HiddenState } from "../../domain/attention/marks.ts";
import { type Row, toRow } from "../../domain/requests/row.ts";
import { queryClient } from "../client.ts";
import { requestKey } from "../request.ts";
import { server } from "../server.ts";
import { me } from "../session.ts";
import { hiddenMarks, markHidden } from "./marks.ts";
import { addUpdates, isInboxQuery } from "./updates.ts";

export interface BulkResult {
  done: Row[];
  /** The rows that failed or were not tried. */
  left: Row[];
  error?: unknown;
}

/**
 * Runs `act` on each row in turn. It goes on if the server refuses one row, and stops if the server is
 * unavailable or the session has ended.
 */
export async function forEachRow(rows: Row[], act: (row: Row) => Promise<void>): Promise<BulkResult> {
  const done: Row[] = [];
  let error: unknown;
  for (const row of rows) {
    try {
      await act(row);
      done.push(row);
    } catch (failure) {
      error = failure;
      if (isTransient(failure) || hasStatus(failure, 401)) break;
    }
  }
  return { done, left: rows.filter((row) => !done.includes(row)), error };
}

/**
 * Archives or mutes a request, in this browser and on the server, whose own dashboard and e-mail use the
 * setting. Pass undefined to show the request again.
 */
export async function setHidden(
  row: Pick<Row, "id" | "updated">,
  as: HiddenState | undefined,
): Promise<void> {
  const list = as ?? hiddenMarks.get()[row.id]?.as;
  if (!list) return;
  const endpoint = server.at<unknown[]>(`${list}_review_requests`, { username: me() ?? "" });
  await (as ? endpoint.create({ object_id: row.id }).save() : endpoint.item(row.id).delete());
  markHidden(row, as);
}

export async function closeRow(row: Row, status: "submitted" | "discarded"): Promise<void> {
  const request = await server.at("review_request", { review_request_id: row.id }).update({ status });
  addUpdates([toRow(request.toJSON())]);
  void queryClient.invalidateQueries({ queryKey: requestKey(row.id) });
}

export function refreshLists(): Promise<void> {
  return queryClient.invalidateQueries({ predicate: isInboxQuery });
}
