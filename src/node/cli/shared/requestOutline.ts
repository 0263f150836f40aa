import type { Endpoint, ReviewBoardServer, ReviewRequest } from "../../../api/index.ts";
import { leavingOut } from "../../../sync/conversation/unlinkableNames.ts";
import { explainUnreadable } from "../../../workflows/explainError.ts";

const PEOPLE = "submitter,target_people";

/** What a command needs to know of a request before it acts on it. */
export interface RequestOutline extends Pick<ReviewRequest, "id" | "absolute_url" | "public" | "status"> {
  draft?: { id: number }[] | null;
}

export async function loadOutline(server: ReviewBoardServer, id: number): Promise<RequestOutline> {
  return server
    .at<RequestOutline>("review_request", { review_request_id: id })
    .get({ ...leavingOut(`draft,${PEOPLE}`, "id,absolute_url,public,status,draft"), "only-links": "draft" })
    .catch(explainUnreadable(id));
}

/**
 * The same address, with a response that names no people. The server would otherwise save a change and then answer
 * 500, if it cannot link to one of them.
 */
export function withoutPeople<T>(server: ReviewBoardServer, { href }: Endpoint<T>): Endpoint<T> {
  return server.link<T>(`${href}?expand=${PEOPLE}&only-fields=id`);
}
