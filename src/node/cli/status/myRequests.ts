import type { ReviewBoardServer, ReviewRequest } from "../../../api/index.ts";
import { leavingOut } from "../../../sync/conversation/unlinkableNames.ts";
import { type Span, styled } from "../shared/styledText.ts";

const FIELDS =
  "id,absolute_url,summary,description,approved,approval_failure,issue_open_count,ship_it_count,extra_data,draft";
/** Each of these costs the server a query for each row, and a name that is not ASCII would fail the whole list. */
const SKIPPED = "submitter,target_people,target_groups,depends_on,blocks,repository";

type Listed = ReviewRequest & { draft?: { summary: string }[] | null };

export interface MyRequest {
  state: Span;
  /** By the names that rbt's `--format` uses. */
  fields: {
    id: number;
    url: string;
    status: string;
    summary: string;
    description: string;
    approved: boolean;
    approval_failure: string | null;
    has_draft: boolean;
    open_issue_count: number;
    shipit_count: number;
    branch: string;
    bookmark: string;
  };
}

function stateOf({ draft, issue_open_count, ship_it_count }: Listed): Span {
  if (draft?.length) return styled("warning", "Draft");
  if (issue_open_count > 0) return styled("bad", `Open Issues (${issue_open_count})`);
  return ship_it_count > 0 ? styled("good", `Ship It! (${ship_it_count})`) : "Pending";
}

/** A user's open requests, most recently updated first. */
export async function loadMyRequests(
  server: ReviewBoardServer,
  username: string,
  repositoryId: number | undefined,
): Promise<MyRequest[]> {
  const listed = await server.at<Listed[]>("review_requests").all({
    "from-user": username,
    status: "pending",
    repository: repositoryId,
    ...leavingOut(`draft,${SKIPPED}`, FIELDS),
    "only-links": "draft",
  });
  return listed.map((request) => {
    const state = stateOf(request);
    const fields = {
      id: request.id,
      url: request.absolute_url,
      status: typeof state === "string" ? state : state.text,
      summary: (request.draft?.[0] ?? request).summary,
      description: request.description,
      approved: request.approved,
      approval_failure: request.approval_failure,
      has_draft: Boolean(request.draft?.length),
      open_issue_count: request.issue_open_count,
      shipit_count: request.ship_it_count,
      branch: String(request.extra_data.local_branch ?? ""),
      bookmark: String(request.extra_data.local_bookmark ?? ""),
    };
    return { state, fields };
  });
}
