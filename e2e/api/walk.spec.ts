import { ApiError, HttpError, ResourceList, ReviewBoardServer } from "../../src/api/index.ts";
import { expect, test } from "../support/index.ts";

test("every link of a seeded server can be followed with no knowledge of the API", async ({
  startServer,
}) => {
  const rb = await startServer();
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const groups = [await rb.group("gates", [bob])];
  const change = await rb.change(ann, { "a.txt": "a\n" }, { "a.txt": "b\n" }, { groups, history: true });
  const review = await change.review(bob, {
    body: "Hm",
    comments: [{ file: "a.txt", line: 1, text: "Why?", issue: true }],
  });
  await change.reply(ann, review, "Because", review.comments[0]);
  await change.attach("plan.txt", "plan", "text/plain");
  await ann.api.post(`${change.path}status-updates/`, { service_id: "ci", summary: "Tests" });
  await change.addRevision({ publish: false });

  const { username, password } = rb.admin;
  const server = await ReviewBoardServer.connect({ url: rb.url, credentials: { username, password } });
  const seen = new Set<string>();
  const followed = new Set<string>();
  const failures: Record<string, number | string> = {};
  const waiting = [server.wrap(server.root)];
  for (const resource of waiting) {
    if (resource instanceof ResourceList) waiting.push(...resource);
    for (const [relation, { href, method }] of Object.entries(resource.links ?? {})) {
      if (method !== "GET" || seen.has(href)) continue;
      seen.add(href);
      try {
        waiting.push(await resource.link(relation).get());
        followed.add(relation);
      } catch (error) {
        if (!(error instanceof HttpError)) throw error;
        // An answer that is a file is read as bytes.
        if (error.status === 200 && (await resource.link(relation).bytes()).length > 0)
          followed.add(relation);
        else failures[relation] = error instanceof ApiError ? error.code : `HTTP ${error.status}`;
      }
    }
  }
  expect([...followed]).toEqual(
    expect.arrayContaining([
      "draft_diffs",
      "commits",
      "original_file",
      "replies",
      "status_updates",
      "file_attachments",
    ]),
  );
  expect(seen.size).toBeGreaterThan(80);
  // The server offers these and then refuses them: no list, nothing there, not for a plain Git repository.
  expect(failures).toEqual({
    archived_review_requests: "HTTP 405",
    muted_review_requests: "HTTP 405",
    review_draft: 100,
    reply_draft: 100,
    branches: 209,
    commits: 209,
    info: 209,
  });
});
