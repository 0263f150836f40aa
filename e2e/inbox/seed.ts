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

    # Making a model object takes a millisecond, so one of each gives the defaults and the rest is SQL.
    def insert(template, rows):
        fields = [field for field in template._meta.concrete_fields if not field.primary_key]
        defaults = {field.column: field.get_db_prep_save(field.pre_save(template, True), connection) for field in fields}
        columns = ", ".join(connection.ops.quote_name(name) for name in defaults)
        table = template._meta.db_table
        cursor = connection.cursor()
        cursor.executemany(
            f"INSERT INTO {table} ({columns}) VALUES ({', '.join(['%s'] * len(defaults))})",
            [list({**defaults, **row}.values()) for row in rows])
        cursor.execute(f"SELECT id FROM {table} ORDER BY id DESC LIMIT %s", [len(rows)])
        return sorted(pk for (pk,) in cursor.fetchall())

    now = timezone.now()
    def ago(seconds):
        return connection.ops.adapt_datetimefield_value(now - timedelta(seconds=seconds))

    histories = insert(DiffSetHistory(), [{} for _ in args])
    counters = {field.name: 0 for field in ReviewRequest._meta.concrete_fields if field.name.endswith("_count")}
    result = insert(ReviewRequest(description="Sample", public=True, **counters), [
        dict(
            summary=row["summary"], submitter_id=row["author"], status=row.get("status", "P"),
            branch=row.get("branch", ""), repository_id=row.get("repository"), diffset_history_id=history,
            shipit_count=row.get("shipIts", 0), issue_open_count=row.get("issues", 0),
            last_updated=ago(row["updated"]), time_added=ago(row.get("added", row["updated"])))
        for row, history in zip(args, histories)])

    groups = dict(Group.objects.values_list("name", "pk"))
    insert(ReviewRequest.target_people.through(), [
        dict(reviewrequest_id=pk, user_id=user) for row, pk in zip(args, result) for user in row["reviewers"]])
    insert(ReviewRequest.target_groups.through(), [
        dict(reviewrequest_id=pk, group_id=groups[row["group"]]) for row, pk in zip(args, result) if "group" in row])`,
    requests.map((request, index) => ({
      updated: HOUR + index,
      ...request,
      author: request.author.id,
      reviewers: request.reviewers?.map((user) => user.id) ?? [],
    })),
  );
}
