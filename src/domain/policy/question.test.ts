import { expect, test } from "vitest";
import { locate } from "./question.ts";

test.each([
  ["https://example.com/api/", "root", undefined],
  [" https://example.com/rb/s/team/api/review-requests/42?expand=diffs#x ", "review_request", "42"],
  ["example.com/api/review-requests/42/diffs/2/files", "file_diff", undefined],
  ["review-requests/42/reviews/draft/", "review_draft", undefined],
  ["/api/groups/api/users/ann%40example.com/", "review_group_user", "ann@example.com"],
  ["groups/api", "group", "api"],
  ["https://example.com/api/api/users/", "user", undefined],
])("%s is %s %s", (url, id, item) => expect(locate(url)).toMatchObject({ resource: { id }, item }));

test.each(["", "https://example.com/r/42/", "https://example.com/users/", "/api/repositories/x/", "/api/%/"])(
  "%s is no address of the API",
  (url) => expect(locate(url)).toBeUndefined(),
);
