import type { Draft, Endpoint, Repository, ReviewBoardServer, ReviewRequest } from "../../api/index.ts";
import { explainUnreadable } from "../explainError.ts";
import type { WorkTree, WorkTreeInfo } from "../workTree.ts";
import type { Change, HistoryChoice } from "./change.ts";
import type { Fields } from "./fields.ts";

/** A request to update, with its draft if it has one that we may see. */
export type Target = ReviewRequest & { draft?: Draft[] };

/** Everything that the user has decided. The command and the page each build one. */
export interface Post {
  repository: Repository;
  /** Who is signed in. */
  username: string;
  submitAs?: string;
  /** Undefined for a new request. */
  target?: Target;
  /** Undefined to update the fields alone. */
  change?: Change;
  /** Undefined to update the diff alone. */
  fields?: Fields;
  publish?: "notify" | "quietly";
  /** A stack finds its own requests, so there is no need to look for a duplicate. */
  isInStack?: boolean;
  source?: Pick<WorkTreeInfo, "branch" | "bookmark">;
  /** Reads the content of a file from the work tree. */
  readFile?: WorkTree["readFile"];
}

export async function loadTarget(server: ReviewBoardServer, id: number): Promise<Target> {
  const target = await server
    .at<Target>("review_request", { review_request_id: id })
    .get({ expand: "draft" })
    .catch(explainUnreadable(id));
  if (target.status === "submitted")
    throw new Error(`Review request #${id} is completed. Reopen it to update it.`);
  return target.toJSON();
}

/** The request that has a change number. The server allows no second one, even if the first is closed. */
export async function requestForChangeNumber(
  server: ReviewBoardServer,
  repository: Repository,
  changenum: number | undefined,
): Promise<number | undefined> {
  if (changenum === undefined) return undefined;
  const query = { repository: repository.id, changenum, status: "all", "show-all-unpublished": true };
  const { items } = await server
    .at("review_requests")
    .get({ ...query, "only-fields": "id", "only-links": "" });
  return items[0]?.id;
}

/** The request's draft. This uses the URI template, because `expand=draft` removes the request's link to it. */
export function draftOf(server: ReviewBoardServer, { id }: ReviewRequest): Endpoint<Draft> {
  return server.at("review_request_draft", { review_request_id: id });
}

/** The current fields: those of the draft, if there is one. */
export function currentFields(target: Target): Draft | ReviewRequest {
  return target.draft?.[0] ?? target;
}

/** Whether to post each commit. For an existing request, that was fixed when the request was created. */
export function historyFor(
  server: ReviewBoardServer,
  target: Target | undefined,
  wanted: HistoryChoice,
): HistoryChoice {
  if (target) return target.created_with_history ? "preferred" : "none";
  if (server.root.capabilities.review_requests?.supports_history) return wanted;
  if (wanted === "required") throw new Error("This server cannot keep a change's history.");
  return "none";
}
