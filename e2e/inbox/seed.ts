import type { TestServer, TestUser } from "../support/index.ts";

export interface Seed {
  summary: string;
  author: TestUser;
  reviewers?: TestUser[];
  group?: string;
  repository?: number;
  branch?: string;
  /** Seconds before now. `added` is by default the same. */
  updated?: number;
  added?: number;
  status?: "P" | "S" | "D";
  shipIts?: number;
  issues?: number;
}

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** Puts published requests straight into the database, thousands a second, with chosen ages. Gives their IDs. */
export function seed(rb: TestServer, requests: Seed[]): Promise<number[]> {
  return rb.python(
    `
    from datetime import timedelta
    from django.db import connection
    from django.utils import timezone
    from reviewboard.diffviewer.models import DiffSetHistory
    from reviewboard.reviews.models import Group, ReviewRequest

    now = timezone.now()
    histories = DiffSetHistory.objects.bulk_create([DiffSetHistory() for _ in args])
    made = ReviewRequest.objects.bulk_create([
        ReviewRequest(
            summary=row["summary"], description="Sample", submitter_id=row["author"], public=True,
            status=row.get("status", "P"), branch=row.get("branch", ""), repository_id=row.get("repository"),
            diffset_history=history, shipit_count=row.get("shipIts", 0), issue_open_count=row.get("issues", 0),
            issue_resolved_count=0, issue_dropped_count=0, issue_verifying_count=0,
            screenshots_count=0, inactive_screenshots_count=0,
            file_attachments_count=0, inactive_file_attachments_count=0)
        for row, history in zip(args, histories)])
    pairs = list(zip(args, made))

    # Saving stamps a request with the present time.
    def ago(seconds):
        return connection.ops.adapt_datetimefield_value(now - timedelta(seconds=seconds))
    connection.cursor().executemany(
        "UPDATE reviews_reviewrequest SET last_updated = %s, time_added = %s WHERE id = %s",
        [(ago(row["updated"]), ago(row.get("added", row["updated"])), request.pk) for row, request in pairs])

    People, Groups = ReviewRequest.target_people.through, ReviewRequest.target_groups.through
    groups = dict(Group.objects.values_list("name", "pk"))
    People.objects.bulk_create([
        People(reviewrequest_id=request.pk, user_id=user) for row, request in pairs for user in row["reviewers"]])
    Groups.objects.bulk_create([
        Groups(reviewrequest_id=request.pk, group_id=groups[row["group"]]) for row, request in pairs if "group" in row])
    result = [request.pk for request in made]`,
    requests.map((request, index) => ({
      updated: HOUR + index,
      ...request,
      author: request.author.id,
      reviewers: request.reviewers?.map((user) => user.id) ?? [],
    })),
  );
}
