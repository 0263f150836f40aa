// Cheap checks of a request's counts and update time, which tell whether its reviews must be loaded again.

import type { ReviewRequest } from "../../api/index.ts";
import type { Conversation } from "../../domain/review/conversation.ts";
import { allComments } from "../../domain/review/threads.ts";
import { DAY, SECOND } from "../../domain/time.ts";
import type { RequestSource } from "./reviewCalls.ts";
import { leavingOut } from "./unlinkableNames.ts";

const STATUSES = ["open", "resolved", "dropped", "verifying"] as const;

const FIELDS = [
  "last_updated",
  "ship_it_count",
  ...STATUSES.map((status) => `issue_${status}_count` as const),
] as const;

/**
 * A safety margin: a change can be saved slightly after its timestamp, and timestamps are in whole seconds.
 */
export const LOOK_BACK = 2 * SECOND;

/** The fields of a request that change when its reviews do. */
export type Activity = Pick<ReviewRequest, (typeof FIELDS)[number]>;

export async function readActivity({ server, requestId }: RequestSource): Promise<Activity> {
  const query = leavingOut("submitter", FIELDS.join());
  return (await server.at("review_request", { review_request_id: requestId }).get(query)).toJSON();
}

/**
 * Whether the list of reviews is still up to date. Publishing changes `last_updated`, but an administrator's
 * deleting a review changes nothing, so the list is trusted for a day at most.
 */
export function isOutlineCurrent(
  { reviews, outlineReadAt = 0, requestUpdatedAt = 0 }: Conversation,
  activity: Activity,
  now: number,
): boolean {
  const posts = reviews.flatMap((review) => [review, ...review.replies]);
  const newest = posts.reduce(
    (time, { timestamp }) => Math.max(time, Date.parse(timestamp)),
    requestUpdatedAt,
  );
  const updatedAt = Date.parse(activity.last_updated);
  return (
    updatedAt <= newest &&
    updatedAt < outlineReadAt - LOOK_BACK &&
    Math.abs(now - outlineReadAt) < DAY &&
    activity.ship_it_count === reviews.filter(({ ship_it }) => ship_it).length
  );
}

/** How the server's counts differ from the issues that are known, if they do. */
export function issueCountMismatch(counts: Activity, { reviews }: Conversation): string | undefined {
  const issues = reviews.flatMap(allComments).filter(({ issue_opened }) => issue_opened);
  const differences = STATUSES.map(
    (status) =>
      counts[`issue_${status}_count`] -
      issues.filter(({ issue_status }) => issue_status.startsWith(status)).length,
  );
  return differences.some(Boolean) ? differences.join() : undefined;
}
