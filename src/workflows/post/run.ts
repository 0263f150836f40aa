import { ApiError, type ReviewBoardServer, type ReviewRequest } from "../../api/index.ts";
import { explainError } from "../explainError.ts";
import type { PostPlan } from "./plan.ts";
import { draftOf, type Post } from "./post.ts";
import type { Made } from "./steps.ts";

/** Error codes for a draft that was saved but not published: it had nothing new, or the server refused. */
const NOT_PUBLISHED = [211, 225];

export interface Posted {
  id: number;
  url: string;
  warnings: string[];
}

export interface RunOptions {
  /** Called as each step of the plan begins. */
  onStep?: (index: number) => void;
  /** Takes effect between steps, so that we always know what there is to undo. */
  signal?: AbortSignal;
}

/** A post that failed, and left a request on the server that the user should look at. */
export class UnfinishedPost extends Error {
  override name = "UnfinishedPost";
  readonly request: ReviewRequest;

  constructor(message: string, request: ReviewRequest) {
    super(`${message} ${request.absolute_url}`);
    this.request = request;
  }
}

/** Runs a plan. If a step fails, the earlier steps are undone. */
export async function runPost(
  server: ReviewBoardServer,
  plan: PostPlan,
  options: RunOptions = {},
): Promise<Posted> {
  const made: Made = { warnings: [] };
  for (const [index, step] of plan.steps.entries()) {
    try {
      options.signal?.throwIfAborted();
      options.onStep?.(index);
      await step.run(made);
    } catch (error) {
      const isLastCall = index === plan.steps.length - 1 && error !== options.signal?.reason;
      throw await recover(server, plan.post, made, error, isLastCall);
    }
  }
  if (!made.request) throw new Error("The plan has no steps.");
  return { id: made.request.id, url: made.request.absolute_url, warnings: made.warnings };
}

/** Undoes as much as it can. Returns an error that tells the user what is left on the server. */
async function recover(
  server: ReviewBoardServer,
  { target }: Post,
  { request, draft }: Made,
  error: unknown,
  isLastCall: boolean,
): Promise<Error> {
  const cause = explainError(error);
  if (!request || (target && !draft)) return new Error(cause);
  if (isLastCall && !(error instanceof ApiError)) {
    return new UnfinishedPost(
      `${cause}\nThe diff is uploaded, but the last step was not confirmed. Check`,
      request,
    );
  }
  if (error instanceof ApiError && NOT_PUBLISHED.includes(error.code)) {
    return new UnfinishedPost(`${cause}\nEverything is saved as a draft:`, request);
  }
  if (target?.draft?.length) {
    return new UnfinishedPost(
      `${cause}\nYour draft is kept, but its diff may be incomplete. Post again to`,
      request,
    );
  }
  try {
    if (target?.status === "pending") await draftOf(server, request).delete();
    else await server.link(request.links.self).update({ status: "discarded" });
    return new Error(
      `${cause}\n${target ? `Review request #${target.id} is as it was.` : "Nothing was posted."}`,
    );
  } catch {
    return new UnfinishedPost(
      `${cause}\nAn unfinished draft remains. Post again with -r ${request.id}, or discard`,
      request,
    );
  }
}
