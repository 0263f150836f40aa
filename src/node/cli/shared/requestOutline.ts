import { type Form, hasStatus, type ReviewBoardServer, type ReviewRequest } from "../../../api/index.ts";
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

/** A `catch` handler for a change to a request. The server's own refusal gives no reason. */
export function explainRefusal(id: number): (error: unknown) => never {
  return (error) => {
    if (!hasStatus(error, 403)) throw error;
    throw new Error(
      `You may not change review request #${id}. It is somebody else's, or your API token does not allow it.`,
    );
  };
}

/**
 * Changes a request or its draft, and asks only for its ID back. With the whole of it, the server would save the
 * change and then answer 500 if it cannot link to one of the people.
 */
export function updateRequest(
  server: ReviewBoardServer,
  resource: "review_request" | "review_request_draft",
  id: number,
  form: Form,
): Promise<{ id: number }> {
  const { href } = server.at(resource, { review_request_id: id });
  return server
    .link<{ id: number }>(`${href}?expand=${PEOPLE}&only-fields=id`)
    .update(form)
    .catch(explainRefusal(id));
}
